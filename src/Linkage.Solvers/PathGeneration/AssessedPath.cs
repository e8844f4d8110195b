using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// A path generator rebuilt from its joints, assessed, and measured against its task. A solver yields few for its work, so this takes one
/// at a time. Each error is the distance from a point to the tracer with the loop closed anew at that position's input and assembly.
/// </summary>
internal sealed class AssessedPath
{
    private readonly PathTask task;
    private readonly PathLinkage linkage;
    private Assessment<Lanes1> assessment;
    private double sumOfSquares;

    public AssessedPath(PathTask task, PathLinkage linkage)
    {
        (this.task, this.linkage) = (task, linkage);
        Point coupler = linkage.OutputPin - linkage.CouplerPin, arm = linkage.Tracer - linkage.CouplerPin;
        CouplerPoint = 1 / coupler.Length * arm.TurnBack(coupler);
        if (task.Mechanism == MechanismKind.GearedFiveBar)
        {
            AssessGeared();
        }
        else
        {
            AssessTwoDyads();
        }
    }

    public ref readonly Assessment<Lanes1> Assessment => ref assessment;

    /// <summary>Unless it is a geared five-bar.</summary>
    public Dimensions<Lanes1> Dimensions { get; private set; }

    /// <summary>Unless it is a geared five-bar.</summary>
    public Placement<Lanes1> First { get; private set; }

    /// <summary>If it is a geared five-bar.</summary>
    public GearedFiveBarLinks<Lanes1>? Geared { get; private set; }

    /// <summary>The tracer, from the coupler's first joint: along the coupler, and to its left.</summary>
    public Point CouplerPoint { get; }

    /// <summary>The input's signed rotation in degrees from the first point to the last, or right round a closed path.</summary>
    public double Travel { get; private set; }

    public double ErrorMax { get; private set; }

    public double ErrorRms => Math.Sqrt(sumOfSquares / task.Points.Length);

    /// <summary>Whether it runs without a defect, inside some limits.</summary>
    public bool Keeps(PathLimits limits)
    {
        double shortest = assessment.ShortestLink.Value, longest = assessment.LongestLink.Value;
        Point[] joints = [linkage.InputPivot, linkage.InputPin, linkage.CouplerPin, linkage.OutputPin, linkage.OutputPivot];
        return assessment.Defect.Value == (int)Defect.None
            && (limits.Grashof?.Any(type => (int)type == assessment.Grashof.Value) ?? true)
            && Trig.Acos(assessment.TransmissionCosine).Value >= limits.MinTransmissionAngle
            && (limits.MinCycleTransmissionAngle is not { } least || Trig.Acos(assessment.CycleTransmissionCosine).Value >= least)
            && longest / shortest <= limits.MaxLinkRatio && shortest >= limits.MinLinkLength && longest <= limits.MaxLinkLength
            && (limits.Region is not var (low, high) || joints.All(p => p.X >= low.X && p.X <= high.X && p.Y >= low.Y && p.Y <= high.Y))
            && ErrorMax <= limits.MaxError;
    }

    private void AssessTwoDyads()
    {
        var mechanism = Dimensions<Lanes1>.Of(
            task.Mechanism, linkage.InputPivot, linkage.InputPin, default, linkage.OutputPivot, linkage.OutputPin, linkage.Slide,
            out Placement<Lanes1> first);
        (mechanism.Input, mechanism.Coupler) = (linkage.Length(Dimension.InputLength), linkage.Length(Dimension.CouplerLength));
        if (!task.Mechanism.OutputSlides)
        {
            (mechanism.Output, mechanism.Ground) = (linkage.Length(Dimension.OutputLength), linkage.Length(Dimension.GroundLength));
        }

        (Dimensions, First) = (mechanism, first);

        int n = task.Points.Length;
        var positions = new Placement<Lanes1>[task.Closed ? n + 1 : n];
        for (int j = 0; j < n; j++)
        {
            Vec<Lanes1> pin = mechanism.InputPivot + Turned(first.Pin - mechanism.InputPivot, linkage.InputRotations[j]);
            Vec<Lanes1> coupler = Turned(first.Coupler, linkage.CouplerRotations[j]);
            Lanes1 side = task.Mechanism.OutputSlides ? mechanism.Slide.Dot(coupler) : (mechanism.OutputPivot - pin).Cross(coupler);
            positions[j] = new(pin, coupler);
            Measure(j, pin, mechanism.Close(pin, side.Value < 0 ? -1 : 1).Coupler);
        }

        positions.AsSpan(n).Fill(positions[0]);
        if (task.Timing is null)
        {
            MechanismAssessor<Lanes1>.AssessPositions(mechanism, positions, ref assessment);
            Travel = MechanismAssessor<Lanes1>.TravelThrough(mechanism, positions).Value;
        }
        else
        {
            (double from, double to) = FindTravel();
            MechanismAssessor<Lanes1>.Assess(mechanism, positions, mechanism.InputOf(first) + from, to - from, ref assessment);
        }
    }

    private void AssessGeared()
    {
        var links = new GearedFiveBarLinks<Lanes1>(
            linkage.OutputPivot - linkage.InputPivot,
            linkage.InputPin - linkage.InputPivot,
            linkage.CouplerPin - linkage.InputPin,
            task.GearRatio,
            linkage.Length(Dimension.CouplerLength),
            linkage.Length(Dimension.OutputLength));
        Geared = links;

        // Only the search makes these, and it keeps to one assembly.
        Lanes1 side = links.Side(links.GearPin(0), linkage.OutputPin - linkage.OutputPivot);
        Lanes1[] rotations = [.. linkage.InputRotations.Select(rotation => (Lanes1)rotation)];
        for (int j = 0; j < rotations.Length; j++)
        {
            Vec<Lanes1> pin = links.GearPin(rotations[j]);
            Measure(j, pin + linkage.InputPivot, 1 / links.Coupler * links.CouplerVector(pin, side.Value < 0 ? -1 : 1));
        }

        (double from, double to) = FindTravel();
        GearedFiveBarAssessor<Lanes1>.Assess(links, rotations, new(side), from, to, ref assessment);
    }

    /// <summary>Sets the travel from the input's known rotations, and gives the least and greatest on the way.</summary>
    private (double From, double To) FindTravel()
    {
        double[] rotations = linkage.InputRotations;
        Travel = task.Closed ? Math.CopySign(Math.Max(task.Period, Math.Abs(rotations[^1])), rotations[^1]) : rotations[^1];
        return (Math.Min(rotations.Min(), Travel), Math.Max(rotations.Max(), Travel));
    }

    private void Measure(int point, Vec<Lanes1> pin, Vec<Lanes1> coupler)
    {
        double squared = (pin - task.Points[point] + coupler.Turn(CouplerPoint)).LengthSquared.Value;
        sumOfSquares += squared;
        ErrorMax = Math.Max(ErrorMax, Math.Sqrt(squared));
    }

    private static Vec<Lanes1> Turned(Vec<Lanes1> vector, double degrees) => vector.Turn(Vec<Lanes1>.Direction(degrees));
}
