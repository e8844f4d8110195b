using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// Random starts: shapes of an allowed type that run through their travel, with a guess at the timing, placed by least squares.
/// </summary>
internal sealed class StartDrawer<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A start is the best of this many shapes. More would crowd the starts into the widest basins.</summary>
    private const int Shapes = 3;

    private const int MostDraws = 400;

    private readonly CurveFitter<T> fitter;
    private readonly double[]? timing;
    private readonly double[][] paces;
    private readonly bool closed;

    public StartDrawer(PathTask task, int[] points, CurveFitter<T> fitter)
    {
        (this.fitter, closed) = (fitter, task.Closed);
        timing = task.Timing is { } degrees ? [.. points.Select(j => degrees[j] * Trig.RadiansPerDegree)] : null;
        paces = Paces(points, task.Points);
    }

    /// <summary>Gives a vector of consecutive candidates their first state.</summary>
    public void Draw(ArraySegment<Candidate> candidates, SeededRandom random, in Stage stage)
    {
        int first = candidates[0].Start;
        for (int shape = 0; shape < Shapes; shape++)
        {
            SeededRandom source = random.Stream(shape);

            // Cranks make up few of the shapes that can cover a short travel, and many of the useful ones.
            T wantsCrank = random.Stream(-1).Uniform<T>(first) < 0.5;
            T found = DrawShape(source, first, wantsCrank, DrawProgress(source.Stream(-1), first));
            fitter.StoreWhereBetter(candidates, fitter.Place(stage) | ~found);
        }
    }

    /// <summary>
    /// Three guesses at the share of a turn that the input has made at each point, and on return to the first: even steps, even speed
    /// along the path, and slowing where the path bends, as a coupler point does.
    /// </summary>
    private static double[][] Paces(int[] points, Point[] path)
    {
        int n = points.Length;
        double[][] paces = [new double[n + 1], new double[n + 1], new double[n + 1]];
        for (int j = 0; j < n; j++)
        {
            Point chord = Chord(j);
            double bend = Bend(Chord(j + n - 1), chord) + Bend(chord, Chord(j + 1)) + 0.1 / n;
            paces[0][j + 1] = paces[0][j] + (j + 1 < n ? points[j + 1] - points[j] : 1);
            paces[1][j + 1] = paces[1][j] + Math.Sqrt(chord.Dot(chord));
            paces[2][j + 1] = paces[2][j] + Math.Sqrt(Math.Sqrt(chord.Dot(chord)) * Math.Sqrt(bend));
        }

        return [.. paces.Select(pace => Array.ConvertAll(pace, value => value / pace[n]))];

        Point Chord(int j) => path[points[(j + 1) % n]] - path[points[j % n]];

        static double Bend(Point a, Point b) => Math.Abs(new Vec<Lanes1>(a.Dot(b), a.Cross(b)).Angle.Value) * Trig.RadiansPerDegree;
    }

    /// <summary>
    /// Fills the progress with a blend of the paces, and gives the share of a turn that it makes if the path nearly closes.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private T DrawProgress(SeededRandom random, int first)
    {
        Span<T> progress = fitter.Progress;
        progress.Clear();
        T total = 0;
        for (int k = 0; k < paces.Length; k++)
        {
            T weight = random.Stream(k).Uniform<T>(first);
            weight *= weight * weight;
            total += weight;
            for (int j = 0; j < progress.Length; j++)
            {
                progress[j] = T.Fma(weight, paces[k][j], progress[j]);
            }
        }

        T end = progress[^1];
        for (int j = 0; j < progress.Length; j++)
        {
            progress[j] = timing is null ? progress[j] / end : timing[j];
        }

        return end / total;
    }

    /// <summary>Draws until each lane has a shape that serves, and gives the mask of those that do.</summary>
    [MethodImpl(Kernel.Step)]
    private T DrawShape(SeededRandom random, int first, T wantsCrank, T closingShare)
    {
        Restraints<T> restraints = fitter.Restraints;
        Span<T> parameters = fitter.Parameters;
        Span<T> drawn = stackalloc T[parameters.Length];
        T assembly = T.Select(Uniform(-2) < 0.5, -1, 1), found = 0;
        T share = closed ? closingShare : T.Select(Uniform(-3) < 0.5, closingShare, T.Fma(Uniform(-4), 0.9, 0.08));
        T sweep = timing is null ? T.Select(Uniform(-5) < 0.5, -share, share) * (restraints.ClosedTravel * Trig.RadiansPerDegree) : 1;
        restraints.Signs[0] = assembly;
        for (int draw = 0; draw < MostDraws && !Masks.All(found); draw++)
        {
            for (int k = Parameter.First; k < drawn.Length; k++)
            {
                drawn[k] = Uniform(draw * drawn.Length + k);
            }

            fitter.Curve.Draw(drawn[Parameter.Shape..]);
            drawn[Parameter.First] *= restraints.ClosedTravel * Trig.RadiansPerDegree;
            drawn[^1] = sweep;
            T serves = restraints.Describe(drawn) & restraints.Allows();
            Span<T> cosines = restraints.Outline.Cosines;
            serves &= ~(wantsCrank & Masks.Of<T>(draw < MostDraws / 4) & (T.Max(cosines[2], cosines[3]) >= 1));
            for (int k = Parameter.First; k < drawn.Length; k++)
            {
                parameters[k] = T.Select(found, parameters[k], drawn[k]);
            }

            found |= serves;
        }

        restraints.Describe(parameters);
        for (int i = 0; i < restraints.Outline.Folds.Length; i++)
        {
            T fold = restraints.Outline.Folds[i];
            restraints.Signs[1 + i] = ((fold > 0) & 1) - ((fold < 0) & 1);
        }

        return found;

        T Uniform(int stream) => random.Stream(stream).Uniform<T>(first);
    }
}
