using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>The mechanism that two dyads make, in each lane, and how it runs through the body's moves.</summary>
internal struct GuidedBody<T>
    where T : unmanaged, ILanes<T>
{
    public Dimensions<T> Dimensions;
    public Placement<T> First;
    public Assessment<T> Assessment;

    /// <summary>The guided point, from the input pin along the coupler and to its left.</summary>
    public readonly Vec<T> Point => (-First.Pin).TurnBack(First.Coupler);

    /// <summary>
    /// Joins two dyads, and returns the mask of the lanes where they make a mechanism. A yoke's slot is square to its guide.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public T Join(MechanismKind kind, in Dyad<T> input, in Dyad<T> output)
    {
        Vec<T> inputSlide = kind == MechanismKind.ScotchYoke ? output.Direction.Left : input.Direction;
        Dimensions = Dimensions<T>.Of(kind, input.Pivot, input.Pin, inputSlide, output.Pivot, output.Pin, output.Direction, out First);
        return input.Exists & output.Exists & Dimensions.IsSound();
    }

    /// <summary>
    /// Takes the lengths that are above 0 in place of those between the joints, so that a given length keeps all its digits.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public void KeepLengths(T input, T output)
    {
        Dimensions.Input = T.Select(input > 0, input, Dimensions.Input);
        Dimensions.Output = T.Select(output > 0, output, Dimensions.Output);
    }

    /// <summary>Moves the whole mechanism across the plane.</summary>
    [MethodImpl(Kernel.Step)]
    public void Shift(in Vec<T> by)
    {
        Dimensions.InputPivot += by;
        Dimensions.OutputPivot += by;
        Dimensions.Guide += by;
        First = new(First.Pin + by, First.Coupler);
    }

    [MethodImpl(Kernel.Inline)]
    public readonly Placement<T> After(in Move<T> move) => new(move.Apply(First.Pin), First.Coupler.Turn(move.Turn));

    /// <summary>Assesses the mechanism.</summary>
    /// <param name="moves">The moves that it really makes.</param>
    /// <param name="travel">The input's whole turn in degrees where that is prescribed, and else NaN.</param>
    /// <param name="placements">Receives one for each move.</param>
    [MethodImpl(Kernel.Step)]
    public void Assess(ReadOnlySpan<Move<T>> moves, in T travel, Span<Placement<T>> placements)
    {
        for (int j = 0; j < moves.Length; j++)
        {
            placements[j] = After(moves[j]);
        }

        MechanismAssessor<T>.AssessPositions(Dimensions, placements, ref Assessment);
        if (Masks.Any(Masks.Finite(travel)))
        {
            AssessTravel(placements, travel);
        }
    }

    /// <summary>The input's signed travel: as prescribed, and where that is NaN the one that meets the placements in order.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly T Travel(ReadOnlySpan<Placement<T>> placements, in T prescribed) =>
        T.Select(Masks.Finite(prescribed), prescribed, MechanismAssessor<T>.TravelThrough(Dimensions, placements));

    /// <summary>The move that the body makes on an assembly, when the input is as in a placement.</summary>
    [MethodImpl(Kernel.Step)]
    public readonly Move<T> Driven(in Placement<T> at, in T assembly)
    {
        Placement<T> driven = Dimensions.Kind.InputSlides
            ? Dimensions.Place(Dimensions.InputOf(at), assembly)
            : Dimensions.Place(Dimensions.InputDirection(at), assembly);
        return new(driven.Coupler.TurnBack(First.Coupler), driven.Pin + Point.Turn(driven.Coupler));
    }

    /// <summary>
    /// How far the guided point is from its places, when the input is as in each move; NaN if the links can't close there.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    public readonly void Miss(ReadOnlySpan<Move<T>> moves, in T assembly, Span<Placement<T>> placements, out T largest, out T rms)
    {
        T most = 0, sum = 0;
        for (int j = 0; j < moves.Length; j++)
        {
            placements[j] = After(moves[j]);
            T squared = (Driven(placements[j], assembly).Shift - moves[j].Shift).LengthSquared;
            most = T.Max(most, squared);
            sum += squared;
        }

        largest = T.Select(Masks.Finite(sum), T.Sqrt(most), double.NaN);
        rms = T.Sqrt(sum / moves.Length);
    }

    /// <summary>An input that is blocked on its prescribed way doesn't meet the poses in order.</summary>
    [MethodImpl(Kernel.Step)]
    private void AssessTravel(ReadOnlySpan<Placement<T>> placements, in T travel)
    {
        Assessment<T> timed = default;
        MechanismAssessor<T>.Assess(Dimensions, placements, Dimensions.InputOf(First), travel, ref timed);
        T given = Masks.Finite(travel);
        Assessment.Defect = T.Select(given, T.Min(timed.Defect, (int)Defect.Order), Assessment.Defect);
        Assessment.TransmissionCosine = T.Select(given, timed.TransmissionCosine, Assessment.TransmissionCosine);
        Assessment.Reaches = T.Select(given, timed.Reaches, Assessment.Reaches);
    }
}
