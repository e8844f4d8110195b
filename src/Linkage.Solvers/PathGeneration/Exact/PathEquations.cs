using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Exact;

/// <summary>
/// The displacement-matrix equations of path generation. As the tracer moves by d and the coupler turns by the complex factor t, a pin
/// at x moves by m = d + (t - 1) x. With a prime for the conjugate twin, and t' = 1 / t:
/// <code>
/// a link l = x - pivot keeps its length:   (l + m)(l' + m') - l l' = 0
/// a timed link turns by f:                 m - (f - 1) l = 0, and its twin
/// a slider keeps to its line:              m - s m' = 0
/// </code>
/// Each t appears at one point only, so it is eliminated there, and the matrix that remains is no larger than the joints' eight slots.
/// </summary>
internal sealed class PathEquations<T>(PathFamily family) : IEquations<T>
    where T : unmanaged, ILanes<T>
{
    // A row holds an equation's derivatives by the slots, by log t, and by its point, the twin and the timing; then its value.
    private const int ByTurn = PathFamily.Slots, ByPoint = ByTurn + 1, ByTiming = ByPoint + 2, Value = ByTiming + 1, Width = Value + 1;

    private readonly int[] free = family.FreeSlots, given = family.FixedSlots;
    private readonly int rowsInMove = family.Timed ? 3 : 2;
    private readonly AlignedArray<Vec<T>> slots = new(PathFamily.Slots);
    private readonly AlignedArray<Vec<T>> rows = new((family.Moves * 3 + family.Conditions.Length) * Width);
    private readonly AlignedArray<Vec<T>> pivots = new(family.Moves * (family.FreeSlots.Length + 1));
    private readonly AlignedArray<Vec<T>> matrix = new(family.FreeSlots.Length * (family.FreeSlots.Length + 1));

    [MethodImpl(Kernel.Step)]
    public void Solve(ReadOnlySpan<Vec<T>> unknowns, ReadOnlySpan<Vec<T>> parameters, ReadOnlySpan<Vec<T>> rates, Span<Vec<T>> step)
    {
        for (int i = 0; i < free.Length; i++)
        {
            slots[free[i]] = unknowns[i];
        }

        for (int i = 0; i < given.Length; i++)
        {
            slots[given[i]] = parameters[i];
        }

        int n = free.Length, width = n + 1;
        for (int move = 0; move < family.Moves; move++)
        {
            int first = family.MoveParameter(move);
            Span<Vec<T>> own = rows.Slice(move * 3 * Width, rowsInMove * Width);
            Linearise(unknowns[n + move], parameters[first..], own);
            for (int row = 0; row < rowsInMove && !rates.IsEmpty; row++)
            {
                TakeRate(own.Slice(row * Width, Width), rates, rates.Slice(first, rowsInMove));
            }

            Eliminate(own, pivots.Slice(move * width, width), matrix.Span[(move * (rowsInMove - 1) * width)..]);
        }

        for (int i = 0; i < family.Conditions.Length; i++)
        {
            AddCondition(i, parameters, rates, matrix.Slice((n - 1 - i) * width, width));
        }

        // The rows are those of F_z x = F, so the step is -x.
        ComplexLanes.Solve(matrix.Span, step[..n]);
        for (int move = 0; move < family.Moves; move++)
        {
            ReadOnlySpan<Vec<T>> pivot = pivots.Slice(move * width, width);
            Vec<T> turn = -pivot[n];
            for (int i = 0; i < n; i++)
            {
                turn = turn.Plus(pivot[i], step[i]);
            }

            step[n + move] = turn.Turn(unknowns[n + move]);
        }

        for (int i = 0; i < n; i++)
        {
            step[i] = -step[i];
        }
    }

    [MethodImpl(Kernel.Step)]
    private void Linearise(in Vec<T> turn, ReadOnlySpan<Vec<T>> point, Span<Vec<T>> own)
    {
        Vec<T> back = turn.Reciprocal();
        var move = new Move(point[0], point[1], new(turn.X - 1, turn.Y), new(back.X - 1, back.Y));
        if (family.Timed)
        {
            Vec<T> timing = point[2], inverse = timing.Reciprocal();
            TimedLink(0, move.Shift, move.Turn, timing, new(-1, 0), 1, own[..Width]);
            TimedLink(1, move.ShiftTwin, move.TurnTwin, inverse, inverse.Turn(inverse), -1, own.Slice(Width, Width));
        }
        else
        {
            Link(2 * Joint.InputPivot, move, own[..Width]);
        }

        if (family.Slides)
        {
            Slider(move, own[^Width..]);
        }
        else
        {
            Link(2 * Joint.OutputPivot, move, own[^Width..]);
        }
    }

    /// <summary>Written in the pin's movement, so that the squares of a long link never have to cancel.</summary>
    [MethodImpl(Kernel.Step)]
    private void Link(int pivot, in Move move, Span<Vec<T>> row)
    {
        ReadOnlySpan<Vec<T>> z = slots.Slice(pivot, 4);
        Span<Vec<T>> byJoint = row.Slice(pivot, 4);
        Vec<T> swing = move.Turn.Turn(z[2]), swingTwin = move.TurnTwin.Turn(z[3]);
        Vec<T> moved = move.Shift + swing, movedTwin = move.ShiftTwin + swingTwin, link = z[2] - z[0];
        Vec<T> now = link + moved, nowTwin = z[3] - z[1] + movedTwin;
        byJoint[0] = -movedTwin;
        byJoint[1] = -moved;
        byJoint[2] = movedTwin.Plus(move.Turn, nowTwin);
        byJoint[3] = moved.Plus(move.TurnTwin, now);
        row[ByTurn] = (z[2] + swing).Turn(nowTwin).Minus(z[3] + swingTwin, now);
        row[ByPoint] = nowTwin;
        row[ByPoint + 1] = now;
        row[Value] = moved.Turn(nowTwin).Plus(link, movedTwin);
    }

    [MethodImpl(Kernel.Step)]
    private void TimedLink(int twin, in Vec<T> shift, in Vec<T> turn, in Vec<T> timing, in Vec<T> byTiming, T sign, Span<Vec<T>> row)
    {
        Vec<T> pin = slots[2 + twin], link = pin - slots[twin], swing = turn.Turn(pin), crank = new(timing.X - 1, timing.Y);
        row[twin] = crank;
        row[2 + twin] = turn - crank;
        row[ByTurn] = sign * (pin + swing);
        row[ByPoint + twin] = new(1, 0);
        row[ByTiming] = byTiming.Turn(link);
        row[Value] = (shift + swing).Minus(crank, link);
    }

    [MethodImpl(Kernel.Step)]
    private void Slider(in Move move, Span<Vec<T>> row)
    {
        Vec<T> slide = slots[PathFamily.SlideSlot], swing = move.Turn.Turn(slots[6]), swingTwin = move.TurnTwin.Turn(slots[7]);
        Vec<T> movedTwin = move.ShiftTwin + swingTwin;
        row[PathFamily.SlideSlot] = -movedTwin;
        row[6] = move.Turn;
        row[7] = -slide.Turn(move.TurnTwin);
        row[ByTurn] = (slots[6] + swing).Plus(slide, slots[7] + swingTwin);
        row[ByPoint] = new(1, 0);
        row[ByPoint + 1] = -slide;
        row[Value] = (move.Shift + swing).Minus(slide, movedTwin);
    }

    /// <summary>Replaces an equation's value by its rate of change with the parameters.</summary>
    [MethodImpl(Kernel.Step)]
    private void TakeRate(Span<Vec<T>> row, ReadOnlySpan<Vec<T>> rates, ReadOnlySpan<Vec<T>> pointRates)
    {
        Vec<T> rate = default;
        for (int i = 0; i < given.Length; i++)
        {
            rate = rate.Plus(row[given[i]], rates[i]);
        }

        for (int i = 0; i < pointRates.Length; i++)
        {
            rate = rate.Plus(row[ByPoint + i], pointRates[i]);
        }

        row[Value] = rate;
    }

    /// <summary>
    /// Splits a point's equations into one that gives the change in log t, and the rest, free of it. The first and last are combined by a
    /// plane rotation, which is stable when either link is at a dead point.
    /// </summary>
    [MethodImpl(Kernel.Step)]
    private void Eliminate(ReadOnlySpan<Vec<T>> own, Span<Vec<T>> pivot, Span<Vec<T>> reduced)
    {
        ReadOnlySpan<Vec<T>> first = own[..Width], last = own[^Width..];
        T scale = 1 / T.Sqrt(first[ByTurn].LengthSquared + last[ByTurn].LengthSquared);
        Vec<T> cos = scale * first[ByTurn], sin = scale * last[ByTurn];
        Vec<T> firstShare = new(scale * cos.X, -scale * cos.Y), lastShare = new(scale * sin.X, -scale * sin.Y);
        for (int i = 0; i < pivot.Length; i++)
        {
            int column = i < free.Length ? free[i] : Value;
            pivot[i] = firstShare.Turn(first[column]).Plus(lastShare, last[column]);
            reduced[i] = cos.Turn(last[column]).Minus(sin, first[column]);
        }

        for (int i = 0; i < pivot.Length && family.Timed; i++)
        {
            reduced[pivot.Length + i] = own[Width + (i < free.Length ? free[i] : Value)].Minus(own[Width + ByTurn], pivot[i]);
        }
    }

    [MethodImpl(Kernel.Step)]
    private void AddCondition(int index, ReadOnlySpan<Vec<T>> parameters, ReadOnlySpan<Vec<T>> rates, Span<Vec<T>> reduced)
    {
        Span<Vec<T>> row = rows.Slice((family.Moves * 3 + index) * Width, Width);
        Dimension condition = family.Conditions[index];
        if (condition.IsCoordinate())
        {
            int slot = (int)condition & ~1;
            row[slot] = new(1, 0);
            row[slot + 1] = new(slot == (int)condition ? 1 : -1, 0);
            row[Value] = slots[slot].Plus(row[slot + 1], slots[slot + 1]);
        }
        else
        {
            (int from, int to) = Joint.Ends(condition);
            Vec<T> link = slots[2 * to] - slots[2 * from], twin = slots[2 * to + 1] - slots[2 * from + 1];
            (row[2 * to], row[2 * to + 1], row[2 * from], row[2 * from + 1]) = (twin, link, -twin, -link);
            row[Value] = link.Turn(twin);
        }

        if (!rates.IsEmpty)
        {
            TakeRate(row, rates, default);
        }

        for (int i = 0; i < free.Length; i++)
        {
            reduced[i] = row[free[i]];
        }

        reduced[free.Length] = row[Value] - (rates.IsEmpty ? parameters : rates)[given.Length + index];
    }

    /// <summary>d, d', t - 1 and t' - 1.</summary>
    private readonly record struct Move(Vec<T> Shift, Vec<T> ShiftTwin, Vec<T> Turn, Vec<T> TurnTwin);
}
