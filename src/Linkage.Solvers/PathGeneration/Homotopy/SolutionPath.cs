using System.Numerics;

namespace Linkage.Solvers.PathGeneration.Homotopy;

/// <summary>How the tracking of a path ended.</summary>
internal enum Arrival
{
    /// <summary>At a simple solution.</summary>
    Regular,

    /// <summary>At infinity or at a multiple solution, as some paths must where the target is a special member of its family.</summary>
    Singular,

    /// <summary>On the way.</summary>
    Failed,
}

/// <summary>A way through parameter space: p = To + (s + i bend s (1 - s)) (From - To), as s falls from 1 to 0.</summary>
internal readonly record struct Route(Complex[] From, Complex[] To);

/// <summary>One solution, which a tracker carries along a route in place.</summary>
internal sealed class SolutionPath(Complex[] start, Route route)
{
    /// <summary>
    /// Solutions that agree to this share are one. Tracking leaves far less, and distinct simple roots differ by far more.
    /// </summary>
    private const double SameShare = 1e-6;

    public Complex[] Solution { get; } = [.. start];

    public Route Route => route;

    public Arrival Arrival { get; set; }

    /// <summary>See <see cref="ISystemFamily.Identify"/>.</summary>
    public Complex[] Identity { get; set; } = [];

    public bool Meets(SolutionPath other)
    {
        for (int i = 0; i < Identity.Length; i++)
        {
            if (!(Size(Identity[i] - other.Identity[i]) <= SameShare * (1 + Size(Identity[i]))))
            {
                return false;
            }
        }

        return true;

        static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
    }

    /// <summary>Adds this to a list of distinct simple solutions, if it is one and is new.</summary>
    public bool Join(List<SolutionPath> distinct)
    {
        bool joins = Arrival == Arrival.Regular && !distinct.Exists(Meets);
        if (joins)
        {
            distinct.Add(this);
        }

        return joins;
    }
}
