using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>Where a pin may lie at the start, given what is fixed of its joint. Elimination is simplest from the earlier shape.</summary>
internal enum LocusShape
{
    /// <summary>A link of given length.</summary>
    Circle,

    /// <summary>Start and size are both given.</summary>
    Point,

    /// <summary>A link of given direction: a line through its pivot.</summary>
    Radial,

    /// <summary>A slider of given start: a line across its guide.</summary>
    Across,

    /// <summary>A slider of given offset: its guide.</summary>
    Along,

    Plane,
}

/// <summary>The places that one pin may take.</summary>
internal readonly ref struct PinLocus<T>
    where T : unmanaged, ILanes<T>
{
    public readonly LocusShape Shape;

    /// <summary>The point, a point of the line, or in X the circle's radius.</summary>
    public readonly Vec<T> Origin;

    /// <summary>The line's unit direction.</summary>
    public readonly Vec<T> Direction;

    private readonly ref readonly Joint<T> given;
    private readonly bool slides;

    [MethodImpl(Kernel.Inline)]
    public PinLocus(in Joint<T> given, bool slides, bool startUnknown, bool sizeUnknown)
    {
        this.given = ref given;
        this.slides = slides;
        switch (startUnknown, sizeUnknown, slides)
        {
            case (true, true, _):
                Shape = LocusShape.Plane;
                break;
            case (false, false, _):
                (Shape, Origin) = (LocusShape.Point, given.Pin(slides));
                break;
            case (true, false, false):
                (Shape, Origin) = (LocusShape.Circle, new(1 / given.Size, 0));
                break;
            case (false, true, false):
                (Shape, Direction) = (LocusShape.Radial, given.Start);
                break;
            case (true, false, true):
                (Shape, Origin, Direction) = (LocusShape.Along, new(0, given.Size), new(1, 0));
                break;
            case (false, true, true):
                (Shape, Origin, Direction) = (LocusShape.Across, new(given.Start.X, 0), new(0, 1));
                break;
        }
    }

    public bool IsLine => Shape is LocusShape.Radial or LocusShape.Across or LocusShape.Along;

    /// <summary>The joint whose pin is at a place of the locus. What was given stays exactly as it was.</summary>
    [MethodImpl(Kernel.Inline)]
    public void JointAt(in Vec<T> pin, out Joint<T> joint)
    {
        switch (Shape)
        {
            case LocusShape.Point:
                joint = given;
                break;
            case LocusShape.Radial:
                joint = new(given.Start, 1 / pin.Dot(given.Start));
                break;
            case LocusShape.Circle:
                joint = new(1 / pin.Length * pin, given.Size);
                break;
            case var _ when slides:
                joint = Joint<T>.Slider(pin.X, pin.Y);
                break;
            default:
                joint = Joint<T>.Link(pin);
                break;
        }
    }
}
