using System.Numerics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.PathGeneration.Homotopy;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration.Exact;

/// <summary>Every four-bar or slider-crank that meets a task's points exactly: the real ends of a parameter homotopy.</summary>
internal static class ExactPath
{
    /// <summary>Linkages this alike are one. The two paths to a double root stop some 1e-7 apart.</summary>
    public const double SameShare = 1e-6;

    /// <summary>
    /// A solution is a candidate where its twins are conjugate to this share. The test that decides is on the real linkage.
    /// </summary>
    private const double NearlyReal = 1e-5;

    /// <summary>By this share of the path's size, a pin of a real solution may leave its circle or line.</summary>
    private const double Closure = 1e-9;

    /// <summary>Each task's real linkages, from the most compact to the most spread out, and what became of its paths.</summary>
    public static PathSolutions[] Solve<T>(PathFamily family, StartSystem start, PathTask[] tasks, Spread spread)
        where T : unmanaged, ILanes<T>
    {
        UnitFrame[] frames = Array.ConvertAll(tasks, task => new UnitFrame(task.Points[0], task.Size()));
        Endpoints[] ends = start.Solve<T>([.. tasks.Zip(frames, family.ParametersOf)], spread);
        return [.. tasks.Select((task, i) => new PathSolutions(RealLinkages(family, task, frames[i], ends[i]), ends[i]))];
    }

    private static List<PathLinkage> RealLinkages(PathFamily family, PathTask task, UnitFrame frame, Endpoints ends)
    {
        List<PathLinkage> linkages = [];
        foreach (SolutionPath end in ends.Regular.Concat(ends.Singular))
        {
            if (Realise(family, task, frame, end.Solution, end.Route.To) is not { } linkage)
            {
                continue;
            }

            // Besides a double root, a linkage comes twice where it can meet a point in two positions. Only one of them may run.
            int same = linkages.FindIndex(other => other.Resembles(linkage, frame.Size, SameShare));
            if (same < 0)
            {
                linkages.Add(linkage);
            }
            else if (new AssessedPath(task, linkage).Keeps(new()))
            {
                linkages[same] = linkage;
            }
        }

        IEnumerable<PathLinkage> ordered =
            linkages.OrderBy(each => (each.InputPin - each.Tracer).Length + (each.OutputPin - each.Tracer).Length);
        return [.. family.IsSixfold ? ordered.SelectMany(Cognates.AllSix) : ordered];
    }

    private static PathLinkage? Realise(PathFamily family, PathTask task, UnitFrame frame, Complex[] solution, Complex[] parameters)
    {
        Span<Complex> z = stackalloc Complex[PathFamily.Slots];
        for (int i = 0; i < family.FreeSlots.Length; i++)
        {
            z[family.FreeSlots[i]] = solution[i];
        }

        for (int i = 0; i < family.FixedSlots.Length; i++)
        {
            z[family.FixedSlots[i]] = parameters[i];
        }

        Point slide = default;
        if (family.Slides)
        {
            slide = Point.Polar(1, task.Fixed.GetValueOrDefault(Dimension.SlideAngle, z[PathFamily.SlideSlot].Phase * 90 / Math.PI));
            z[PathFamily.SlideSlot] = 0;
        }

        Span<Point> joints = stackalloc Point[4];
        for (int joint = 0; joint < joints.Length; joint++)
        {
            Complex a = z[2 * joint], b = Complex.Conjugate(z[2 * joint + 1]);
            if (!((a - b).Magnitude <= NearlyReal * (1 + a.Magnitude)))
            {
                return null;
            }

            joints[joint] = 0.5 * new Point(a.Real + b.Real, a.Imaginary + b.Imaginary);
        }

        double[] inputs = new double[task.Points.Length], couplers = new double[task.Points.Length];
        Point input = joints[Joint.InputPin] - joints[Joint.InputPivot], output = joints[Joint.OutputPin] - joints[Joint.OutputPivot];
        double slack = Closure + 1e-14 * (input.Length + output.Length + joints[Joint.InputPin].Length + joints[Joint.OutputPin].Length);
        for (int j = 1; j < inputs.Length; j++)
        {
            couplers[j] = solution[family.FreeSlots.Length + j - 1].Phase * Trig.DegreesPerRadian;
            Point tracer = frame.ToUnit(task.Points[j]);
            Point inputNow = tracer + joints[Joint.InputPin].Rotate(couplers[j]) - joints[Joint.InputPivot];
            Point outputNow = tracer + joints[Joint.OutputPin].Rotate(couplers[j]) - joints[Joint.OutputPivot];
            inputs[j] = task.Timing?[j] ?? new Point(input.Dot(inputNow), input.Cross(inputNow)).Angle;
            double outputMiss = family.Slides ? slide.Cross(outputNow - output) : outputNow.Length - output.Length;
            if (!((inputNow - input.Rotate(inputs[j])).Length + Math.Abs(outputMiss) <= slack))
            {
                return null;
            }
        }

        Point pin = task.Snap(Joint.InputPin, frame.FromUnit(joints[Joint.InputPin]));
        return new()
        {
            InputPivot = task.Snap(Joint.InputPivot, frame.FromUnit(joints[Joint.InputPivot])),
            InputPin = pin,
            CouplerPin = pin,
            OutputPivot = task.Snap(Joint.OutputPivot, frame.FromUnit(joints[Joint.OutputPivot])),
            OutputPin = task.Snap(Joint.OutputPin, frame.FromUnit(joints[Joint.OutputPin])),
            Tracer = task.Points[0],
            Slide = slide,
            Given = task.Fixed,
            InputRotations = inputs,
            CouplerRotations = couplers,
        };
    }
}
