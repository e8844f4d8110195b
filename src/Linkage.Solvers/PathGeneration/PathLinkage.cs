using System.Collections.ObjectModel;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

/// <summary>A path generator in its first position, and how far its links have turned at each of the task's points.</summary>
internal sealed record PathLinkage
{
    public required Point InputPivot { get; init; }

    public required Point InputPin { get; init; }

    /// <summary>Unused in a slider-crank.</summary>
    public required Point OutputPivot { get; init; }

    public required Point OutputPin { get; init; }

    /// <summary>The coupler's joint on the input side: a geared five-bar's gear pin, and otherwise the input pin.</summary>
    public required Point CouplerPin { get; init; }

    /// <summary>The coupler point that draws the path.</summary>
    public required Point Tracer { get; init; }

    /// <summary>A slider-crank's unit direction of sliding.</summary>
    public Point Slide { get; init; }

    /// <summary>In degrees from the first position.</summary>
    public required double[] InputRotations { get; init; }

    /// <summary>In degrees from the first position.</summary>
    public required double[] CouplerRotations { get; init; }

    /// <summary>0 for a linkage that a solver found; 1 or 2 for a Roberts cognate of it.</summary>
    public int Cognate { get; init; }

    /// <summary>For a cognate, the place in the list of the linkage that it comes from.</summary>
    public int? Original { get; init; }

    /// <summary>The dimensions that it was made to have.</summary>
    public IReadOnlyDictionary<Dimension, double> Given { get; init; } = ReadOnlyDictionary<Dimension, double>.Empty;

    /// <summary>A link's length. One that was given is reported so, not as rounding left it.</summary>
    public double Length(Dimension link) => Given.TryGetValue(link, out double length) ? length : ((Vec<Lanes1>)(link switch
    {
        Dimension.InputLength => InputPin - InputPivot,
        Dimension.CouplerLength => OutputPin - CouplerPin,
        Dimension.OutputLength => OutputPin - OutputPivot,
        Dimension.GearLength => CouplerPin - InputPin,
        _ => OutputPivot - InputPivot,
    })).Length.Value;

    /// <summary>
    /// Whether each joint of another linkage lies within a share of this one's. A joint far from the path is held less tightly by it,
    /// so the share is of the path's size plus that distance.
    /// </summary>
    public bool Resembles(PathLinkage other, double size, double share)
    {
        return Near(InputPin, other.InputPin) && Near(OutputPin, other.OutputPin) && Near(InputPivot, other.InputPivot)
            && Near(OutputPivot, other.OutputPivot) && Near(CouplerPin, other.CouplerPin) && Math.Abs(Slide.Cross(other.Slide)) <= share;

        bool Near(Point mine, Point theirs) => Norm(mine - theirs) <= share * (size + Norm(mine - Tracer));

        static double Norm(Point vector) => Math.Sqrt(vector.Dot(vector));
    }
}
