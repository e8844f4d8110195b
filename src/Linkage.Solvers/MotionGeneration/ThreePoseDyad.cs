using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// The link that guides a body through three poses from a given fixed pivot. Seen from the body, the pivot takes three places, and the
/// pin is the centre of the circle through them.
/// </summary>
internal static class ThreePoseDyad<T>
    where T : unmanaged, ILanes<T>
{
    /// <param name="pivot">The fixed pivot.</param>
    /// <param name="places">The body's origin in each pose.</param>
    /// <param name="headings">The body's x axis in each pose.</param>
    /// <param name="directions">Set to the link's unit direction in each pose.</param>
    /// <param name="pin">The pin, in the body's frame.</param>
    /// <returns>The link's length. NaN where the three places are in line, which asks for a slide, or the pivot is on a pole.</returns>
    [MethodImpl(Kernel.Step)]
    public static T FromPivot(in Vec<T> pivot, ReadOnlySpan<Vec<T>> places, ReadOnlySpan<Vec<T>> headings, Span<Vec<T>> directions, out Vec<T> pin)
    {
        Vec<T> seen = (pivot - places[0]).TurnBack(headings[0]);
        Vec<T> u = (pivot - places[1]).TurnBack(headings[1]) - seen, v = (pivot - places[2]).TurnBack(headings[2]) - seen;
        T area = u.Cross(v), spread = T.Abs(u.X) + T.Abs(u.Y) + T.Abs(v.X) + T.Abs(v.Y);
        T solvable = T.Abs(area) > (T.Abs(seen.X) + T.Abs(seen.Y) + spread) * spread * Tolerances.Singular;
        Vec<T> link = T.Select(solvable, 0.5 / area, double.NaN) * (v.LengthSquared * u - u.LengthSquared * v).Left;

        T length = link.Length, inverse = 1 / length;
        pin = seen + link;
        directions[0] = (inverse * link).Turn(headings[0]);
        directions[1] = (inverse * (link - u)).Turn(headings[1]);
        directions[2] = (inverse * (link - v)).Turn(headings[2]);
        return length;
    }
}
