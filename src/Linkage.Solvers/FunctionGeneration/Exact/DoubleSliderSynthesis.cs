using System.Runtime.CompilerServices;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.FunctionGeneration;

/// <summary>
/// A double slider through two to four conditions. With strokes s and t from the starts s0 and t0, and g the cosine between the guides,
/// <code>k + u s + v t - g s t = -(s^2 + t^2) / 2,   u = s0 - g t0,   v = t0 - g s0</code>
/// is linear in k, u, v and g. So is whatever is given, unless it is one start alone: that leaves a quadratic in g.
/// </summary>
internal static class DoubleSliderSynthesis<T>
    where T : unmanaged, ILanes<T>
{
    private const int Size = 4;

    /// <summary>Fills the first one or two places of <paramref name="solutions"/>, and returns their number.</summary>
    [MethodImpl(Kernel.Step)]
    public static int Solve(Unknowns unknowns, in Generator<T> given, ReadOnlySpan<Condition<T>> conditions, Span<Generator<T>> solutions)
    {
        if (unknowns is not ((Unknowns.InputStart | Unknowns.OutputSize) or Unknowns.Output))
        {
            SolveLinear(unknowns, given, conditions, out solutions[0]);
            return 1;
        }

        // Three conditions make u and v linear in g. The start that is given is (u + g v) / (1 - g^2), or the same with u and v exchanged.
        bool inputGiven = unknowns == Unknowns.Output;
        Span<T> matrix = stackalloc T[9], right = stackalloc T[6], row = stackalloc T[Size];
        for (int j = 0; j < 3; j++)
        {
            Write(conditions[j], row, out right[2 * j]);
            (matrix[3 * j], matrix[3 * j + 1], matrix[3 * j + 2]) = (row[0], row[inputGiven ? 1 : 2], row[inputGiven ? 2 : 1]);
            right[2 * j + 1] = -row[3];
        }

        T solved = LinearSystem.Solve(matrix, right, 2), start = inputGiven ? given.Input.Start.X : given.Output.Start.X;
        Roots.Quadratic(right[5] + start, right[3] + right[4], (right[2] - start) | ~solved, out row[0], out row[1]);
        for (int i = 0; i < 2; i++)
        {
            T g = row[i], other = T.Fma(g, start + right[5], right[4]);
            Assemble(inputGiven ? start : other, inputGiven ? other : start, g, conditions[0].Position, out solutions[i]);
        }

        return 2;
    }

    [MethodImpl(Kernel.Step)]
    private static void SolveLinear(
        Unknowns unknowns, in Generator<T> given, ReadOnlySpan<Condition<T>> conditions, out Generator<T> solution)
    {
        Span<T> matrix = stackalloc T[Size * Size], right = stackalloc T[Size];
        int row = 0;
        foreach (ref readonly Condition<T> condition in conditions)
        {
            Write(condition, matrix.Slice(row * Size, Size), out right[row++]);
        }

        T s0 = given.Input.Start.X, t0 = given.Output.Start.X, g = given.Output.Size;
        bool findAngle = unknowns.HasFlag(Unknowns.OutputSize);
        bool findInput = unknowns.HasFlag(Unknowns.InputStart), findOutput = unknowns.HasFlag(Unknowns.OutputStart);
        if (!findAngle)
        {
            Set(matrix, right, row++, [0, 0, 0, 1], g);
        }

        if (!findInput)
        {
            Set(matrix, right, row++, [0, 1, findAngle ? 0 : g, findAngle ? t0 : g * s0], s0);
        }

        if (!findOutput)
        {
            Set(matrix, right, row, [0, findAngle ? 0 : g, 1, findAngle ? s0 : g * t0], t0);
        }

        T solved = LinearSystem.Solve(matrix, right);
        g = findAngle ? right[3] : g;
        T sineSquared = T.Fnma(g, g, 1);
        s0 = findInput ? T.Fma(g, right[2], right[1]) / sineSquared : s0;
        t0 = findOutput ? T.Fma(g, right[1], right[2]) / sineSquared : t0;
        Assemble(s0, t0, g | ~solved, conditions[0].Position, out solution);
    }

    [MethodImpl(Kernel.Step)]
    private static void Assemble(T s0, T t0, T g, in Pair<T> position, out Generator<T> solution)
    {
        solution = new() { Input = Joint<T>.Slider(s0, 0), Output = Joint<T>.Slider(t0, g) };
        ExactSynthesis<T>.Assemble(GeneratorKind.DoubleSlider, ref solution, position);
    }

    [MethodImpl(Kernel.Step)]
    private static void Write(in Condition<T> condition, Span<T> row, out T right)
    {
        Rates<T> input = Rates<T>.Steady, output = condition.Rates;
        T s = condition.Position.Input.X, t = condition.Position.Output.X, product = 0, squares = 0;
        int order = condition.Order;
        for (int k = 0; k <= order; k++)
        {
            T ds = input.OfStroke(s, k) * condition.Binomial(k), dt = output.OfStroke(t, order - k);
            product = T.Fma(ds, dt, product);
            squares = T.Fma(ds, input.OfStroke(s, order - k), T.Fma(output.OfStroke(t, k) * condition.Binomial(k), dt, squares));
        }

        (row[0], row[1], row[2], row[3]) = (order == 0 ? 1 : 0, input.OfStroke(s, order), output.OfStroke(t, order), -product);
        right = squares * -0.5;
    }

    private static void Set(Span<T> matrix, Span<T> right, int row, ReadOnlySpan<T> coefficients, T value)
    {
        coefficients.CopyTo(matrix[(row * Size)..]);
        right[row] = value;
    }
}
