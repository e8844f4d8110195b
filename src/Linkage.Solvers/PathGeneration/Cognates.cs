using System.Collections.ObjectModel;
using Linkage.Solvers.Geometry;

namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// Roberts' theorem. With the tracer at P = A + k (B - A) on the coupler AB, for a complex k, the third fixed pivot is
/// C0 = A0 + k (B0 - A0), and two more four-bars, on A0 C0 and on C0 B0, draw the same curve. Their links turn as the original's do, in
/// another order.
/// </summary>
internal static class Cognates
{
    /// <summary>Driven from A0. Its input turns as the original's coupler does, so it does not keep a timing.</summary>
    public static PathLinkage First(PathLinkage linkage)
    {
        Point pin = linkage.InputPivot + (linkage.Tracer - linkage.InputPin), pivot = ThirdPivot(linkage);
        return linkage with
        {
            InputPin = pin,
            CouplerPin = pin,
            OutputPivot = pivot,
            OutputPin = pivot + TimesShape(linkage, linkage.OutputPin - linkage.OutputPivot),
            InputRotations = linkage.CouplerRotations,
            CouplerRotations = linkage.InputRotations,
            Cognate = 1,
        };
    }

    /// <summary>Driven from C0. Its input turns as the original's does, so it keeps a timing, and a crank stays a crank.</summary>
    public static PathLinkage Second(PathLinkage linkage)
    {
        Point input = linkage.InputPin - linkage.InputPivot, pivot = ThirdPivot(linkage);
        Point pin = pivot + input - TimesShape(linkage, input);
        return linkage with
        {
            InputPivot = pivot,
            InputPin = pin,
            CouplerPin = pin,
            OutputPin = linkage.OutputPivot + (linkage.Tracer - linkage.OutputPin),
            CouplerRotations = OutputRotations(linkage),
            Cognate = 2,
        };
    }

    /// <summary>A four-bar and its cognates, each driven from either side, and none marked.</summary>
    public static IEnumerable<PathLinkage> AllSix(PathLinkage linkage)
    {
        PathLinkage exchanged = linkage with
        {
            InputPivot = linkage.OutputPivot,
            InputPin = linkage.OutputPin,
            CouplerPin = linkage.OutputPin,
            OutputPivot = linkage.InputPivot,
            OutputPin = linkage.InputPin,
            InputRotations = OutputRotations(linkage),
        };
        PathLinkage[] six = [linkage, exchanged, First(linkage), Second(linkage), First(exchanged), Second(exchanged)];
        return six.Select(each => each with { Cognate = 0 });
    }

    /// <summary>Each linkage followed by those of its cognates that can do the task, with none listed twice.</summary>
    /// <param name="linkages">Distinct four-bars.</param>
    /// <param name="task">What they were made for.</param>
    /// <param name="share">How near two linkages are that count as one: see <see cref="PathLinkage.Resembles"/>.</param>
    /// <param name="serves">Whether a linkage can stand for those near it. One just outside a limit must not hide one just inside.</param>
    public static List<PathLinkage> Include(List<PathLinkage> linkages, PathTask task, double share, Predicate<PathLinkage> serves)
    {
        List<PathLinkage> all = [], serving = [];
        double size = task.Size();
        foreach (PathLinkage linkage in linkages)
        {
            int original = all.Count;
            if (Add(linkage))
            {
                PathLinkage source = linkage with { Original = original, Given = ReadOnlyDictionary<Dimension, double>.Empty };
                if (task.Timing is null)
                {
                    Add(First(source));
                }

                Add(Second(source));
            }
        }

        return all;

        bool Add(PathLinkage linkage)
        {
            if (serving.Exists(other => linkage.Resembles(other, size, share)))
            {
                return false;
            }

            all.Add(linkage);
            if (serves(linkage))
            {
                serving.Add(linkage);
            }

            return true;
        }
    }

    private static double[] OutputRotations(PathLinkage linkage)
    {
        Point input = linkage.InputPin - linkage.InputPivot, coupler = linkage.OutputPin - linkage.InputPin;
        Point ground = linkage.OutputPivot - linkage.InputPivot;
        double first = (input + coupler - ground).Angle;
        return [.. linkage.InputRotations.Zip(linkage.CouplerRotations, Rotation)];

        double Rotation(double ofInput, double ofCoupler) => (input.Rotate(ofInput) + coupler.Rotate(ofCoupler) - ground).Angle - first;
    }

    private static Point ThirdPivot(PathLinkage linkage) =>
        linkage.InputPivot + TimesShape(linkage, linkage.OutputPivot - linkage.InputPivot);

    /// <summary>The complex product of k and a vector.</summary>
    private static Point TimesShape(PathLinkage linkage, Point vector)
    {
        Point coupler = linkage.OutputPin - linkage.InputPin;
        return 1 / coupler.Dot(coupler) * vector.Turn((linkage.Tracer - linkage.InputPin).TurnBack(coupler));
    }
}
