using System.Buffers;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// The class, transmission angle and defect of any mechanism of two dyads, in closed form. The output's dyad feels the input through
/// one number: the input pin's distance e from the output pivot, or its height h under the output's guide. With coupler c and output b,
/// <code>pin: 2 b c cos(mu) = b^2 + c^2 - e^2        slider: c cos(mu) = h        block: e cos(mu) = offset</code>
/// Each is monotonic, so the transmission angle is at its worst where that number is at an extreme.
/// </summary>
[SkipLocalsInit]
internal static class MechanismAssessor<T>
    where T : unmanaged, ILanes<T>
{
    private const int FewPositions = 64;

    /// <summary>Assesses a task whose travel is given.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="positions">The design positions. They may miss closing, as those of a fit do.</param>
    /// <param name="from">The input at the start of the travel, in degrees or along the guide.</param>
    /// <param name="travel">The signed travel.</param>
    /// <param name="result">Every field is set.</param>
    [MethodImpl(Kernel.Step)]
    public static void Assess(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, T from, T travel, ref Assessment<T> result)
    {
        AssessTravel(mechanism, from, travel, ref result);
        FindDefect(mechanism, positions, ~result.Reaches, Defect.Reach, ref result);
    }

    /// <summary>Sets every field but the assembly and the defect, over all that the input can do.</summary>
    [MethodImpl(Kernel.Step)]
    public static void AssessCycle(in Dimensions<T> mechanism, ref Assessment<T> result)
    {
        Classify(mechanism, ref result);
        T crank = result.InputTurnsFully;
        result.CycleTransmissionCosine = Masks.Any(crank) ? T.Select(crank, CycleCosine(mechanism), double.NaN) : double.NaN;
        result.TransmissionCosine = T.Select(crank, result.CycleTransmissionCosine, 1);
        result.Reaches = Masks.Of<T>(true);
    }

    /// <summary>Sets every field but the assembly and the defect, over a given travel.</summary>
    [MethodImpl(Kernel.Step)]
    public static void AssessTravel(in Dimensions<T> mechanism, T from, T travel, ref Assessment<T> result)
    {
        Classify(mechanism, ref result);
        if (mechanism.Kind.InputSlides)
        {
            Transmit(mechanism, T.Min(from, from + travel), T.Max(from, from + travel), ref result);
        }
        else
        {
            Transmit(mechanism, Arc<T>.Sweep(Vec<T>.Direction(from), travel), ref result);
        }
    }

    /// <summary>Assesses a task whose travel is whichever meets the design positions in order.</summary>
    [MethodImpl(Kernel.Step)]
    public static void AssessPositions(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, ref Assessment<T> result)
    {
        Classify(mechanism, ref result);
        T ordered = mechanism.Kind.InputSlides
            ? SlideThrough(mechanism, positions, ref result)
            : TurnThrough(mechanism, positions, ref result);
        FindDefect(mechanism, positions, ~(ordered & result.Reaches), Defect.Order, ref result);
    }

    /// <summary>
    /// The input's signed travel from the first position to the last, the way that <see cref="AssessPositions"/> takes it.
    /// Positions out of order take more than a turn: the shorter of the two ways that meet them one after another.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public static T TravelThrough(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions)
    {
        T first = mechanism.InputOf(positions[0]), last = first, forward = 0, backward = 0;
        if (mechanism.Kind.InputSlides)
        {
            return mechanism.InputOf(positions[^1]) - first;
        }

        foreach (ref readonly Placement<T> at in positions[1..])
        {
            T next = mechanism.InputOf(at), step = next - last;
            forward += step + ((step < 0) & 360);
            backward += step - ((step > 0) & 360);
            last = next;
        }

        T shorter = forward <= -backward;
        if (positions.Length == 2)
        {
            Assessment<T> direct = default;
            Assess(mechanism, positions, first, T.Select(shorter, forward, backward), ref direct);
            shorter ^= ~direct.Reaches;
        }

        return T.Select(shorter, forward, backward);
    }

    /// <summary>Sets the type, the mobilities and the extreme lengths.</summary>
    [MethodImpl(Kernel.Step)]
    public static void Classify(in Dimensions<T> mechanism, ref Assessment<T> result)
    {
        mechanism.LinkLengths(out result.ShortestLink, out result.LongestLink);
        T a = mechanism.Input, b = mechanism.Output, c = mechanism.Coupler, d = mechanism.Ground;
        T offset = T.Abs(mechanism.Offset), tolerance = Tolerance(mechanism, result);
        result.InputMobility = result.OutputMobility = double.NaN;
        switch (mechanism.Kind)
        {
            case MechanismKind.FourBar:
                FourBarAssessor<T>.Classify(mechanism.Lengths, ref result);
                break;
            case MechanismKind.SliderCrank:
                result.Grashof = TypeOf(c - a, offset, tolerance, GrashofType.CrankRocker, GrashofType.DoubleRocker);
                result.InputMobility = MobilityOf(c - a, offset, tolerance);
                break;
            case MechanismKind.SliderDrivenCrank:
                result.Grashof = TypeOf(c - b, offset, tolerance, GrashofType.RockerCrank, GrashofType.DoubleRocker);
                result.OutputMobility = MobilityOf(c - b, offset, tolerance);
                break;
            case MechanismKind.InvertedSliderCrank:
                result.Grashof = TypeOf(a - d, offset, tolerance, GrashofType.DoubleCrank, GrashofType.CrankRocker);
                result.InputMobility = T.Select(Is(result, GrashofType.TripleRocker), (int)Mobility.PiRocker, (int)Mobility.Crank);
                result.OutputMobility = MobilityOf(a - d, offset, tolerance);
                break;
            case MechanismKind.DoubleSlider:
                result.Grashof = (int)GrashofType.DoubleRocker;
                break;
            case MechanismKind.ScotchYoke:
                result.Grashof = (int)GrashofType.CrankRocker;
                result.InputMobility = (int)Mobility.Crank;
                break;
            case MechanismKind.Oldham:
                result.Grashof = (int)GrashofType.DoubleCrank;
                result.InputMobility = result.OutputMobility = (int)Mobility.Crank;
                break;
            default:
                result.Grashof = T.Select(T.Abs(d - offset) <= tolerance, (int)GrashofType.ChangePoint, (int)GrashofType.TripleRocker);
                result.OutputMobility = (int)Mobility.Rocker;
                break;
        }
    }

    /// <summary>Lengths of a classified mechanism that differ by less than this are equal.</summary>
    [MethodImpl(Kernel.Inline)]
    public static T Tolerance(in Dimensions<T> mechanism, in Assessment<T> result) =>
        T.Max(T.Abs(mechanism.Offset), result.LongestLink) * Tolerances.ChangePoint;

    /// <summary>The type of a chain with one slide, from the amount by which one of its two links exceeds the other.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T TypeOf(T excess, T offset, T tolerance, GrashofType wherePositive, GrashofType whereNegative)
    {
        T margin = T.Abs(excess) - offset;
        T type = T.Select(margin < 0, (int)GrashofType.TripleRocker, T.Select(excess > 0, (int)wherePositive, (int)whereNegative));
        return T.Select(T.Abs(margin) <= tolerance, (int)GrashofType.ChangePoint, type);
    }

    [MethodImpl(Kernel.Inline)]
    private static T MobilityOf(T excess, T offset, T tolerance) => T.Select(
        excess - offset >= -tolerance,
        (int)Mobility.Crank,
        T.Select(excess + offset >= -tolerance, (int)Mobility.ZeroRocker, (int)Mobility.Rocker));

    [MethodImpl(Kernel.Inline)]
    private static T Is(in Assessment<T> result, GrashofType type) => T.Equal(result.Grashof, (int)type);

    [MethodImpl(Kernel.Step)]
    private static T TurnThrough(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, ref Assessment<T> result)
    {
        Vec<T>[]? rented = positions.Length > FewPositions ? ArrayPool<Vec<T>>.Shared.Rent(positions.Length) : null;
        Span<Vec<T>> directions = rented is null
            ? Alignment.Within(stackalloc Vec<T>[positions.Length + 1])
            : rented.AsSpan(0, positions.Length);
        for (int j = 0; j < positions.Length; j++)
        {
            directions[j] = mechanism.InputDirection(positions[j]);
        }

        var travel = Arc<T>.Through(directions, out T ordered);
        if (rented is not null)
        {
            ArrayPool<Vec<T>>.Shared.Return(rented);
        }

        Transmit(mechanism, travel, ref result);
        if (positions.Length == 2)
        {
            Transmit(mechanism, travel.OtherWayWhere(~result.Reaches), ref result);
        }

        return ordered;
    }

    [MethodImpl(Kernel.Step)]
    private static T SlideThrough(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, ref Assessment<T> result)
    {
        T last = mechanism.InputSlide.Dot(positions[0].Pin - mechanism.Guide), least = last, most = last;
        var steps = new Signs<T>(0);
        foreach (ref readonly Placement<T> at in positions[1..])
        {
            T next = mechanism.InputSlide.Dot(at.Pin - mechanism.Guide);
            steps.Add(next - last);
            (least, most, last) = (T.Min(least, next), T.Max(most, next), next);
        }

        Transmit(mechanism, least, most, ref result);
        return ~steps.Differ(0);
    }

    /// <summary>The transmission over a travel of an input that turns.</summary>
    [MethodImpl(Kernel.Step)]
    private static void Transmit(in Dimensions<T> mechanism, in Arc<T> travel, ref Assessment<T> result)
    {
        T crank = result.InputTurnsFully, cycle = CycleCosine(mechanism);
        if (mechanism.Kind.HasOneAssembly)
        {
            result.TransmissionCosine = cycle;
        }
        else if (mechanism.Kind.OutputSlides)
        {
            travel.Extent(mechanism.Slide.Left, out T least, out T most);
            T a = mechanism.Input, offset = mechanism.Offset;
            result.TransmissionCosine = T.Max(T.Abs(T.Fnma(a, least, offset)), T.Abs(T.Fnma(a, most, offset))) / mechanism.Coupler;
        }
        else
        {
            travel.Extent(1 / mechanism.Ground * (mechanism.OutputPivot - mechanism.InputPivot), out T least, out T most);
            T gap = mechanism.Ground - mechanism.Input, swing = mechanism.Ground * mechanism.Input * 2;
            T nearest = gap * gap;
            result.TransmissionCosine = CosineAcross(mechanism, T.Fma(swing, 1 - most, nearest), T.Fma(swing, 1 - least, nearest));
        }

        result.CycleTransmissionCosine = T.Select(crank, cycle, double.NaN);
        result.Reaches = crank | Closes(mechanism, result);
    }

    /// <summary>The greatest |cos mu| over every direction of an input that turns.</summary>
    [MethodImpl(Kernel.Step)]
    private static T CycleCosine(in Dimensions<T> mechanism)
    {
        T folded = mechanism.Ground - mechanism.Input, stretched = mechanism.Ground + mechanism.Input;
        return mechanism.Kind.HasOneAssembly ? T.Abs(mechanism.InputSlide.Dot(mechanism.Slide))
            : mechanism.Kind.OutputSlides ? (T.Abs(mechanism.Offset) + mechanism.Input) / mechanism.Coupler
            : CosineAcross(mechanism, folded * folded, stretched * stretched);
    }

    /// <summary>The transmission over a stretch of an input slider's guide.</summary>
    [MethodImpl(Kernel.Step)]
    private static void Transmit(in Dimensions<T> mechanism, T least, T most, ref Assessment<T> result)
    {
        T far = T.Max(-least, most), near = T.Max(T.Max(least, -most), 0);
        T height = mechanism.Kind.OutputIsBlock ? mechanism.Ground : mechanism.Offset;
        result.TransmissionCosine = mechanism.Kind.OutputSlides
            ? far * T.Abs(mechanism.InputSlide.Cross(mechanism.Slide)) / mechanism.Coupler
            : CosineAcross(mechanism, T.Fma(near, near, height * height), T.Fma(far, far, height * height));
        result.CycleTransmissionCosine = double.NaN;
        result.Reaches = Closes(mechanism, result);
    }

    /// <summary>The greatest |cos mu| of an output on a pivot, while the diagonal's square runs between two values.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T CosineAcross(in Dimensions<T> mechanism, T nearest, T farthest)
    {
        if (mechanism.Kind.OutputIsBlock)
        {
            // A pin that passes over the block's pivot has no hold on it there, whatever the offset.
            T touching = mechanism.Ground * Tolerances.ChangePoint, offset = T.Abs(mechanism.Offset);
            return T.Select(nearest > touching * touching, offset / T.Sqrt(nearest), T.Max(offset / touching, 1));
        }

        T b = mechanism.Output, c = mechanism.Coupler, squares = T.Fma(b, b, c * c);
        return T.Max(T.Abs(squares - nearest), T.Abs(squares - farthest)) / (b * c * 2);
    }

    /// <summary>The mask of the lanes whose worst cosine is within 1, give or take a change point's tolerance in a length.</summary>
    [MethodImpl(Kernel.Inline)]
    private static T Closes(in Dimensions<T> mechanism, in Assessment<T> result) =>
        result.TransmissionCosine <= T.Fma(Tolerance(mechanism, result), 2 / result.ShortestLink, 1);

    [MethodImpl(Kernel.Step)]
    private static void FindDefect(
        in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, T blocked, Defect whereBlocked, ref Assessment<T> result)
    {
        result.Assembly = 1;
        result.Defect = blocked & (int)whereBlocked;
        if (mechanism.Kind.HasOneAssembly)
        {
            return;
        }

        Locate(mechanism, positions, out Signs<T> sides, out Signs<T> halves);
        T scale = mechanism.Kind.OutputSlides ? 1 : mechanism.Kind.OutputIsBlock ? mechanism.Ground : mechanism.Output;
        T tolerance = scale * Tolerances.DeadPoint, flips = sides.Differ(tolerance);
        Circuits(mechanism, result, out T byAssembly, out T byHalf);
        result.Assembly = sides.First(tolerance);
        T circuit = (flips & byAssembly) | (halves.Differ(0) & byHalf);
        result.Defect = T.Select(circuit, (int)Defect.Circuit, T.Select(flips, (int)Defect.Branch, result.Defect));
    }

    /// <summary>At each position, a number with the assembly's sign, and one whose sign tells apart the input's two ranges.</summary>
    [MethodImpl(Kernel.Inline)]
    private static void Locate(in Dimensions<T> mechanism, ReadOnlySpan<Placement<T>> positions, out Signs<T> sides, out Signs<T> halves)
    {
        MechanismKind kind = mechanism.Kind;
        Vec<T> origin = kind.InputSlides ? mechanism.Guide : mechanism.InputPivot;
        Vec<T> axis = kind.InputSlides ? mechanism.InputSlide : kind.OutputSlides ? mechanism.Slide : (mechanism.OutputPivot - origin).Left;
        sides = halves = default;
        for (int j = 0; j < positions.Length; j++)
        {
            ref readonly Placement<T> at = ref positions[j];
            Vec<T> diagonal = mechanism.OutputPivot - at.Pin;
            T side = kind.OutputSlides ? mechanism.Slide.Dot(at.Coupler)
                : kind.OutputIsBlock ? diagonal.Dot(at.Coupler) : diagonal.Cross(at.Coupler);
            if (j == 0)
            {
                sides = new(side);
            }

            sides.Add(side);
            halves.Add(axis.Dot(at.Pin - origin));
        }
    }

    /// <summary>The masks of the lanes whose two circuits are their two assemblies, and their input's two ranges.</summary>
    [MethodImpl(Kernel.Inline)]
    private static void Circuits(in Dimensions<T> mechanism, in Assessment<T> result, out T byAssembly, out T byHalf)
    {
        if (mechanism.Kind == MechanismKind.RapsonSlide)
        {
            T apart = ~Is(result, GrashofType.ChangePoint), clear = mechanism.Ground > T.Abs(mechanism.Offset);
            (byAssembly, byHalf) = (apart & clear, apart & ~clear);
            return;
        }

        byAssembly = Is(result, GrashofType.CrankRocker) | Is(result, GrashofType.DoubleCrank);
        byHalf = (Is(result, GrashofType.RockerCrank) | Is(result, GrashofType.DoubleRocker))
            & Masks.Of<T>(mechanism.Kind != MechanismKind.DoubleSlider);
    }
}
