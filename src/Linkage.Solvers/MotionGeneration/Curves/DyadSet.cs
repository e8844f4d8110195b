namespace Linkage.Solvers.MotionGeneration;

/// <summary>All the dyads that meet a task: some that stand alone, and some curves of them.</summary>
internal sealed record DyadSet(IReadOnlyList<Dyad> Isolated, IReadOnlyList<DyadCurve> Curves)
{
    public static DyadSet Empty { get; } = new([], []);

    public bool IsEmpty => Isolated.Count + Curves.Count == 0;

    public DyadSet Select(Func<Dyad, Dyad> change) => new([.. Isolated.Select(change)], [.. Curves.Select(curve => curve.Select(change))]);

    /// <summary>Those that meet one more condition to within a tolerance. A curve that meets it all along stays a curve.</summary>
    public DyadSet Where(Func<Dyad, double> miss, double tolerance)
    {
        List<DyadCurve> whole = [.. Curves.Where(curve => curve.Holds(dyad => Math.Abs(miss(dyad)) <= tolerance))];
        List<Dyad> found = [.. Isolated.Where(dyad => Math.Abs(miss(dyad)) <= tolerance)];
        foreach (DyadCurve curve in Curves.Except(whole))
        {
            foreach (Dyad dyad in curve.Nearest(miss))
            {
                if (Math.Abs(miss(dyad)) <= tolerance && !found.Exists(other => Same(dyad, other, curve.Size)))
                {
                    found.Add(dyad);
                }
            }
        }

        return new(found, whole);
    }

    /// <summary>Whether two dyads differ by less than a share of their distance and the motion's size, and slides of a radian.</summary>
    public static bool Same(Dyad a, Dyad b, double size, double share = 1e-6) =>
        (a.Outer - b.Outer).Length <= share * (size + a.Outer.Length) && (a.Inner - b.Inner).Length <= share * (size + a.Inner.Length)
        && (a.Kind == DyadKind.Pin || Math.Abs(a.Direction.Cross(b.Direction)) <= share);

    /// <summary>The isolated dyads, with no branch, and then <paramref name="count"/> spread evenly along the curves.</summary>
    public List<(Dyad Dyad, int? Branch)> Sample(int count, Window window)
    {
        List<(Dyad, int?)> samples = [.. Isolated.Select(dyad => (dyad, (int?)null))];
        List<DyadCurve.Stretch> stretches = [.. Curves.SelectMany(curve => curve.Inside(window))];

        // Each stretch gets one, however short, and each further sample goes where the spacing is widest.
        int[] shares = [.. stretches.Select(_ => 1)];
        for (int given = shares.Length; given < count && given > 0; given++)
        {
            shares[Enumerable.Range(0, shares.Length).MaxBy(i => stretches[i].Length / shares[i])]++;
        }

        for (int branch = 0; branch < shares.Length; branch++)
        {
            samples.AddRange(stretches[branch].Sample(shares[branch]).Select(dyad => (dyad, (int?)branch)));
        }

        return samples;
    }
}
