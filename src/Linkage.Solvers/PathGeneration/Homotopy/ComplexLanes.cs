using System.Numerics;
using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Homotopy;

/// <summary>Plane vectors as complex numbers, whose product is <see cref="Vec{T}.Turn"/>.</summary>
internal static class ComplexLanes
{
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Of<T>(Complex value)
        where T : unmanaged, ILanes<T> => new(value.Real, value.Imaginary);

    /// <summary>A random number of about unit size.</summary>
    public static Complex Complex(this SeededRandom random, int counter) => new(random.Bell(2 * counter), random.Bell(2 * counter + 1));

    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Reciprocal<T>(this Vec<T> z)
        where T : unmanaged, ILanes<T>
    {
        T scale = 1 / z.LengthSquared;
        return new(z.X * scale, -z.Y * scale);
    }

    /// <summary>sum + a b.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Plus<T>(this Vec<T> sum, Vec<T> a, Vec<T> b)
        where T : unmanaged, ILanes<T> => new(T.Fnma(a.Y, b.Y, T.Fma(a.X, b.X, sum.X)), T.Fma(a.Y, b.X, T.Fma(a.X, b.Y, sum.Y)));

    /// <summary>sum - a b.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vec<T> Minus<T>(this Vec<T> sum, Vec<T> a, Vec<T> b)
        where T : unmanaged, ILanes<T> => new(T.Fma(a.Y, b.Y, T.Fnma(a.X, b.X, sum.X)), T.Fnma(a.Y, b.X, T.Fnma(a.X, b.Y, sum.Y)));

    /// <summary>Gaussian elimination with partial pivoting in each lane. A singular lane's solution is not finite.</summary>
    /// <param name="rows">n rows of n coefficients and a right-hand side. They are destroyed.</param>
    /// <param name="solution">n values.</param>
    [MethodImpl(Kernel.Step)]
    public static void Solve<T>(Span<Vec<T>> rows, Span<Vec<T>> solution)
        where T : unmanaged, ILanes<T>
    {
        int n = solution.Length, width = n + 1;
        for (int k = 0; k < n; k++)
        {
            Span<Vec<T>> pivot = rows.Slice(k * width + k, width - k);
            for (int i = k + 1; i < n; i++)
            {
                Span<Vec<T>> row = rows.Slice(i * width + k, pivot.Length);
                T larger = row[0].LengthSquared > pivot[0].LengthSquared;
                for (int j = 0; j < pivot.Length; j++)
                {
                    Vec<T> upper = pivot[j], lower = row[j];
                    pivot[j] = Vec<T>.Select(larger, lower, upper);
                    row[j] = Vec<T>.Select(larger, upper, lower);
                }
            }

            Vec<T> inverse = pivot[0].Reciprocal();
            pivot[0] = inverse;
            for (int i = k + 1; i < n; i++)
            {
                Span<Vec<T>> row = rows.Slice(i * width + k, pivot.Length);
                Vec<T> factor = row[0].Turn(inverse);
                for (int j = 1; j < pivot.Length; j++)
                {
                    row[j] = row[j].Minus(factor, pivot[j]);
                }
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            Span<Vec<T>> row = rows.Slice(k * width, width);
            Vec<T> sum = row[n];
            for (int j = n - 1; j > k; j--)
            {
                sum = sum.Minus(row[j], solution[j]);
            }

            solution[k] = sum.Turn(row[k]);
        }
    }
}
