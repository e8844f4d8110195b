namespace Linkage.Explore.Jobs.Formulas;

/// <summary>
/// A step of a formula in postfix order: it pushes a constant or a variable, or applies an operation to the top of the stack.
/// </summary>
internal readonly record struct Instruction(Operation? Operation, double Constant = 0, int Variable = -1);

/// <summary>A parsed y = f(x). Variable 0 is x, and the job's parameters follow.</summary>
internal sealed class Formula(IReadOnlyList<Instruction> program)
{
    private const int MostIntervals = 20_000;

    private readonly Instruction[] program = [.. program];

    public IReadOnlyList<Instruction> Program => program;

    public double Evaluate(double x, ReadOnlySpan<double> parameters)
    {
        Span<double> stack = stackalloc double[program.Length];
        int top = -1;
        foreach (ref readonly Instruction step in program.AsSpan())
        {
            if (step.Operation is not { } operation)
            {
                stack[++top] = step.Variable < 0 ? step.Constant : step.Variable == 0 ? x : parameters[step.Variable - 1];
                continue;
            }

            double last = stack[top];
            top -= operation.Arity - 1;
            stack[top] = operation.Apply(stack[top], last);
        }

        return stack[0];
    }

    /// <summary>
    /// An x between two ends at which the formula has no finite value, or null. Sampling alone would step over a pole, so the range
    /// is bisected wherever interval arithmetic can't rule one out.
    /// </summary>
    public double? FindUndefined(double from, double to, ReadOnlySpan<double> parameters)
    {
        double resolution = 1e-14 * Math.Max(Math.Abs(from), Math.Abs(to));
        var doubtful = new Queue<Bounds>([Bounds.Between(from, to)]);
        for (int tried = 0; tried < MostIntervals && doubtful.TryDequeue(out Bounds range); tried++)
        {
            double middle = (range.Low + range.High) / 2;
            foreach (double x in (ReadOnlySpan<double>)[range.Low, range.High, middle])
            {
                if (!double.IsFinite(Evaluate(x, parameters)))
                {
                    return x;
                }
            }

            Bounds values = Enclose(range, parameters);
            if (values.IsBounded && !values.MayBeUndefined)
            {
                continue;
            }

            if (range.High - range.Low > resolution)
            {
                doubtful.Enqueue(new(range.Low, middle));
                doubtful.Enqueue(new(middle, range.High));
            }
            else if (!values.IsBounded)
            {
                return Math.Abs(middle) <= resolution ? 0 : middle;
            }
        }

        return null;
    }

    private Bounds Enclose(Bounds x, ReadOnlySpan<double> parameters)
    {
        var stack = new Stack<Bounds>();
        bool doubt = false;
        foreach (Instruction step in program)
        {
            if (step.Operation is not { } operation)
            {
                double value = step.Variable > 0 ? parameters[step.Variable - 1] : step.Constant;
                stack.Push(step.Variable == 0 ? x : new(value, value));
                continue;
            }

            Bounds last = stack.Pop(), result = operation.Enclose(operation.Arity == 2 ? stack.Pop() : last, last);
            if (!result.IsBounded)
            {
                return result;
            }

            doubt |= result.MayBeUndefined;
            stack.Push(result);
        }

        return stack.Pop() with { MayBeUndefined = doubt };
    }
}
