using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Fitting;

/// <summary>
/// A task's fixed dimensions and limits as a list of gaps, in the unit frame. A fixed dimension's gap is to be 0; a limit's is positive
/// where it is broken. The search pays for their squares.
/// </summary>
internal sealed class Restraints<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The search aims this far inside each limit, since a penalty leaves it a little beyond its aim.</summary>
    public const double Margin = 1e-6;

    /// <summary>Nearer a dead point than this, in degrees, a linkage jams and its curve's derivatives are of no use.</summary>
    private const double LeastTransmissionAngle = 0.5;

    /// <summary>Unless a job says otherwise, links stay within these multiples of the path's size. Fits often drift to infinity.</summary>
    private const double ShortestLink = 1e-3, LongestLink = 100;

    private const double DifferenceStep = 1e-7;
    private const int MostGaps = 64;

    private readonly CurveModel<T> curve;
    private readonly (Dimension Dimension, double Value)[] given;
    private readonly (Point Low, Point High)? region;
    private readonly double shortest, longest, longestArm, ratio, travelClearance, cycleClearance, mostSweep;
    private readonly (double From, double Travel) progress;
    private readonly bool closed;
    private readonly GrashofType[]? types;
    private readonly AlignedArray<T> measured = new(MostGaps), nudged = new(MostGaps), active = new(MostGaps), slopes;
    private readonly double[] widths = [.. Enumerable.Repeat(1.0, MostGaps)];
    private int gapCount;

    public Restraints(PathTask task, PathLimits limits, UnitFrame frame, CurveModel<T> curve)
    {
        this.curve = curve;
        given = [.. task.Fixed.OrderBy(each => each.Key).Select(each => (each.Key, frame.ToUnit(each.Key, each.Value)))];
        region = limits.Region is var (low, high) ? (frame.ToUnit(low), frame.ToUnit(high)) : null;
        double[] lengths = [.. given.Where(each => each.Dimension.IsLength()).Select(each => each.Value)];
        double reach = given.Where(each => each.Dimension != Dimension.SlideAngle).Select(each => Math.Abs(each.Value))
            .Append(limits.MinLinkLength / frame.Size).Max();
        shortest = limits.MinLinkLength > 0 ? limits.MinLinkLength / frame.Size : Math.Min(ShortestLink, lengths.Append(1).Min() / 2);
        longestArm = LongestLink + 10 * reach;
        longest = Math.Min(limits.MaxLinkLength / frame.Size, longestArm);

        // A limit that a fixed length lies on can't be kept with a margin, so it gives that much.
        shortest *= lengths.Contains(shortest) ? 1 - 2 * Margin : 1;
        longest *= lengths.Contains(longest) ? 1 + 2 * Margin : 1;
        ratio = limits.MaxLinkRatio;
        types = task.Mechanism == MechanismKind.GearedFiveBar ? null : limits.Grashof?.ToArray();
        closed = task.Closed;
        travelClearance = Clearance(limits.MinTransmissionAngle);
        bool cranksOnly = types?.All(type => type <= GrashofType.DoubleCrank) ?? false;
        Outline = new() { WantsCycle = limits.MinCycleTransmissionAngle is not null || cranksOnly };
        cycleClearance = Clearance(limits.MinCycleTransmissionAngle ?? 0);
        progress = task.Timing is { } timing ? (timing.Min(), timing.Max() - timing.Min()) : (0, Trig.DegreesPerRadian);
        FreeSweep = task.Timing is null;
        ClosedTravel = task.Period;
        mostSweep = FreeSweep ? ClosedTravel * Trig.RadiansPerDegree * (1 - 1e-3 / task.Points.Length) : double.PositiveInfinity;
        slopes = new(MostGaps * (Parameter.Shape + curve.ShapeSize + 1));

        static double Clearance(double angle) => 1 - Vec<Lanes1>.Direction(Math.Max(angle, LeastTransmissionAngle)).X.Value;
    }

    /// <summary>Of the parameters last described.</summary>
    public Outline<T> Outline { get; }

    /// <summary>See <see cref="Candidate.Signs"/>.</summary>
    public T[] Signs { get; } = new T[4];

    public bool FreeSweep { get; }

    /// <summary>The input's travel in degrees round a closed path.</summary>
    public double ClosedTravel { get; }

    /// <summary>Fills the outline, and gives the mask of the lanes that run through their travel.</summary>
    [MethodImpl(Kernel.Step)]
    public T Describe(ReadOnlySpan<T> parameters)
    {
        T first = parameters[Parameter.First] * Trig.DegreesPerRadian, sweep = parameters[^1];
        T travel = closed ? ClosedTravel : sweep * progress.Travel;
        curve.Describe(parameters[Parameter.Shape..], Signs[0], first, T.Fma(sweep, progress.From, first), travel, Outline);
        Span<T> cosines = Outline.Cosines;
        T runs = T.Max(cosines[0], cosines[1]) < 1;
        for (int i = 1; i < curve.Links; i++)
        {
            runs &= Outline.Links[i] > 0;
        }

        return Outline.WantsCycle ? runs & (T.Max(cosines[2], cosines[3]) < 1) : runs;
    }

    /// <summary>The mask of the lanes whose outline is of a type allowed.</summary>
    public T Allows()
    {
        T allowed = Masks.Of<T>(types is null);
        foreach (GrashofType type in types ?? [])
        {
            allowed |= T.Equal(Outline.Grashof, (int)type);
        }

        return allowed;
    }

    /// <summary>The weighted sum of the squared violations; NaN in a lane that does not run.</summary>
    [MethodImpl(Kernel.Step)]
    public T Penalty(ReadOnlySpan<T> parameters, double stiffness)
    {
        T sum = ~Describe(parameters);
        gapCount = Measure(parameters, measured);
        for (int i = 0; i < gapCount; i++)
        {
            active[i] = i < given.Length ? Masks.Of<T>(true) : measured[i] > 0;
            if (Masks.Any(active[i]))
            {
                T gap = (measured[i] * Weight(i, stiffness)) & active[i];
                sum = T.Fma(gap, gap, sum);
            }
        }

        return sum;
    }

    /// <summary>The greatest of the fixed dimensions' gaps at the last <see cref="Penalty"/>.</summary>
    public T FixedGap() => measured[..given.Length].ToArray().Aggregate((T)0, (most, gap) => T.Max(most, T.Abs(gap)));

    /// <summary>Adds the last violations, linearised by differences, to the normal equations of a step in the first parameters.</summary>
    [MethodImpl(Kernel.Step)]
    public void AddEquations(Span<T> parameters, double stiffness, Span<T> normal, Span<T> right)
    {
        T any = 0;
        for (int i = 0; i < gapCount; i++)
        {
            any |= active[i];
        }

        if (!Masks.Any(any))
        {
            return;
        }

        int n = right.Length;
        for (int k = 0; k < n; k++)
        {
            T value = parameters[k];
            parameters[k] = value + DifferenceStep;
            if (k >= Parameter.Linear)
            {
                Describe(parameters);
            }

            Measure(parameters, nudged);
            parameters[k] = value;
            for (int i = 0; i < gapCount; i++)
            {
                slopes[i * n + k] = (nudged[i] - measured[i]) & active[i];
            }
        }

        for (int i = 0; i < gapCount; i++)
        {
            if (Masks.Any(active[i]))
            {
                double weight = Weight(i, stiffness);
                Span<T> row = slopes.Slice(i * n, n);
                foreach (ref T slope in row)
                {
                    slope *= weight / DifferenceStep;
                }

                LinearSystem.AddEquation(normal, right, row, (measured[i] * -weight) & active[i]);
            }
        }
    }

    /// <summary>Where the parameters put a point of the shape.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Place(ReadOnlySpan<T> parameters, Vec<T> point) =>
        new Vec<T>(parameters[Parameter.Origin], parameters[Parameter.Origin + 1])
        + point.Turn(new(parameters[Parameter.Scale], parameters[Parameter.Scale + 1]));

    /// <summary>
    /// A gap measured against a small width, such as the clearance from a dead point, is steep already. Stiffened like the rest, it would
    /// leave the normal equations no digits for the fit.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private double Weight(int gap, double stiffness) => Math.Sqrt(Math.Clamp(1, stiffness * widths[gap] * widths[gap], stiffness));

    [MethodImpl(Kernel.Step)]
    private int Measure(ReadOnlySpan<T> parameters, Span<T> gaps)
    {
        Vec<T> scale = new(parameters[Parameter.Scale], parameters[Parameter.Scale + 1]);
        T size = scale.Length;
        int count = 0;
        foreach ((Dimension dimension, double value) in given)
        {
            if (dimension.IsCoordinate())
            {
                Vec<T> joint = Place(parameters, Outline.Joints[(int)dimension / 2]);
                gaps[count++] = ((int)dimension % 2 == 0 ? joint.X : joint.Y) - value;
            }
            else
            {
                gaps[count++] = dimension.IsLength()
                    ? (size * Outline.Links[dimension - Dimension.InputLength] - value) * (1 / Math.Min(1, value))
                    : Vec<T>.Direction(value).Cross(scale) / size;
            }
        }

        count = MeasurePlacement(parameters, size, gaps, MeasureShape(parameters[^1], gaps, count));
        for (int i = given.Length; i < count; i++)
        {
            gaps[i] += Margin;
        }

        return count;
    }

    [MethodImpl(Kernel.Step)]
    private int MeasureShape(T sweep, Span<T> gaps, int count)
    {
        // These gaps grow without bound toward a dead point, so no step of the search is drawn across one.
        for (int i = 0; i < (Outline.WantsCycle ? 4 : 2); i++)
        {
            double clearance = widths[count] = i < 2 ? travelClearance : cycleClearance;
            gaps[count++] = T.Sqrt(clearance / (1 - Outline.Cosines[i])) - 1;
        }

        for (int i = 0; i < Outline.Folds.Length && types is not null; i++)
        {
            gaps[count++] = T.Select(T.Equal(Signs[1 + i], 0), -1, -Signs[1 + i] * Outline.Folds[i]);
        }

        for (int i = 0; i < curve.Links && double.IsFinite(ratio); i++)
        {
            T inverse = 1 / (Outline.Links[i] * ratio);
            for (int j = 0; j < curve.Links; j++)
            {
                if (j != i)
                {
                    gaps[count++] = T.Fma(Outline.Links[j], inverse, -1);
                }
            }
        }

        gaps[count++] = T.Abs(sweep) * (1 / mostSweep) - 1;
        return count;
    }

    [MethodImpl(Kernel.Step)]
    private int MeasurePlacement(ReadOnlySpan<T> parameters, T size, Span<T> gaps, int count)
    {
        for (int i = 0; i < curve.Links; i++)
        {
            T length = size * Outline.Links[i];
            gaps[count++] = T.Fma(length, 1 / longest, -1);
            widths[count] = Math.Min(shortest, 1);
            gaps[count++] = T.Fnma(length, 1 / shortest, 1);
        }

        gaps[count++] = new Vec<T>(parameters[Parameter.Arm], parameters[Parameter.Arm + 1]).Length * (1 / longestArm) - 1;
        if (region is var (low, high))
        {
            foreach (int joint in curve.Joints)
            {
                Vec<T> at = Place(parameters, Outline.Joints[joint]);
                (gaps[count], gaps[count + 1]) = (T.Max(low.X - at.X, at.X - high.X), T.Max(low.Y - at.Y, at.Y - high.Y));
                count += 2;
            }

            // A fixed coordinate is where it is, even on the region's edge.
            foreach ((Dimension dimension, _) in given)
            {
                if (dimension.IsCoordinate())
                {
                    gaps[count - 2 * curve.Joints.Length + 2 * Array.IndexOf(curve.Joints, (int)dimension / 2) + (int)dimension % 2] = -1;
                }
            }
        }

        return count;
    }
}
