using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Homotopy;

/// <summary>
/// A family of square algebraic systems F(z; p) = 0 in complex unknowns z and parameters p, both of about unit size. For all but special
/// p it has the same number of isolated solutions, and those at one p lead to those at any other.
/// </summary>
internal interface ISystemFamily
{
    int Unknowns { get; }

    /// <summary>How many of the last unknowns can't be 0, and so are judged by their relative error however small they get.</summary>
    int NonZeroUnknowns { get; }

    int Parameters { get; }

    /// <summary>Makes a random member of the family backwards: picks a solution, and then parameters that it solves.</summary>
    (Complex[] Solution, Complex[] Parameters) Invent(SeededRandom random);

    /// <summary>
    /// Numbers that tell solutions apart. Where a symmetry turns one solution into others they are its invariants, and then only one of
    /// each set is tracked. Otherwise they are the solution itself.
    /// </summary>
    Complex[] Identify(Complex[] solution);

    /// <summary>The equations, with working storage for one thread.</summary>
    IEquations<T> CreateEquations<T>()
        where T : unmanaged, ILanes<T>;
}

/// <summary>A family's linearisation, at a different point in each lane. A <see cref="Vec{T}"/> is a complex number here.</summary>
internal interface IEquations<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Solves F_z step = -F, which is Newton's step; or, given rates of the parameters, F_z step = -F_p rates, the tangent.
    /// </summary>
    /// <param name="unknowns">z.</param>
    /// <param name="parameters">p.</param>
    /// <param name="rates">Empty for Newton's step.</param>
    /// <param name="step">The result; not finite where F_z is singular.</param>
    void Solve(ReadOnlySpan<Vec<T>> unknowns, ReadOnlySpan<Vec<T>> parameters, ReadOnlySpan<Vec<T>> rates, Span<Vec<T>> step);
}
