using System.Runtime.Intrinsics;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.PathGeneration;

/// <summary>A mechanism whose coupler point meets a path.</summary>
/// <param name="Mechanism">With its coupler point set.</param>
/// <param name="Assembly">+1 or -1, at the first point.</param>
/// <param name="InputAngles">The input's direction in degrees at each point.</param>
/// <param name="Defect">Why it can't be driven through the points, if it can't.</param>
/// <param name="MinTransmissionAngle">The least over the travel, in degrees.</param>
/// <param name="ErrorMax">The greatest distance by which it misses a point.</param>
/// <param name="ErrorRms">The root mean square of those distances.</param>
public sealed record PathGenerator(
    Mechanism Mechanism, int Assembly, IReadOnlyList<double> InputAngles, Defect Defect, double MinTransmissionAngle, double ErrorMax,
    double ErrorRms);

/// <summary>
/// Mechanisms whose coupler point passes through given points, or near them. A path whose last point repeats its first is closed, and
/// takes a full turn of the input.
/// </summary>
public static class PathSynthesis
{
    /// <summary>
    /// Every real solution, defects and all. A four-bar through n points needs 9 - n numbers fixed, or 10 - 2n with a timing; a
    /// slider-crank, one fewer.
    /// </summary>
    /// <exception cref="ArgumentException">The points are no path, or too much or too little is fixed.</exception>
    public static IReadOnlyList<PathGenerator> Precision(IReadOnlyList<Point> points, PathOptions? options = null) =>
        Solve(points, options ?? new(), PathGoal.Exact);

    /// <summary>Distinct designs with locally least sums of squared distances, best first.</summary>
    /// <exception cref="ArgumentException">The points are no path, or too much is fixed.</exception>
    public static IReadOnlyList<PathGenerator> LeastSquares(IReadOnlyList<Point> points, PathOptions? options = null) =>
        Solve(points, options ?? new(), PathGoal.LeastSquares);

    /// <summary>Distinct designs whose greatest distance is locally least, best first.</summary>
    /// <exception cref="ArgumentException">The points are no path, or too much is fixed.</exception>
    public static IReadOnlyList<PathGenerator> Minimax(IReadOnlyList<Point> points, PathOptions? options = null) =>
        Solve(points, options ?? new(), PathGoal.Minimax);

    private static PathGenerator[] Solve(IReadOnlyList<Point> points, PathOptions options, PathGoal goal)
    {
        ArgumentNullException.ThrowIfNull(points);
        PathTask task = TaskOf(points, options);
        task = task.RepeatsFirstPoint() ? task.WithoutRepeat() : task;
        var solver = new PathSolver(task, goal) { Limits = options.Limits, Seed = options.Seed, WantsCognates = false };
        string? fault = task.CountFault(goal) ?? task.PointsFault() ?? task.TimingFault() ?? task.FixingFault(goal) ?? task.JointsFault();
        if (fault is not null)
        {
            throw new ArgumentException(char.ToUpperInvariant(fault[0]) + fault[1..], nameof(points));
        }

        (List<PathLinkage> linkages, _) = Vector512.IsHardwareAccelerated ? solver.Solve<Lanes8>(task, Spreads.OneThread)
            : Vector256.IsHardwareAccelerated ? solver.Solve<Lanes4>(task, Spreads.OneThread)
            : solver.Solve<Lanes2>(task, Spreads.OneThread);
        return [.. linkages.SelectMany(linkage => Describe(task, linkage, solver.Searches ? options.Limits : null))];
    }

    private static PathTask TaskOf(IReadOnlyList<Point> points, PathOptions options)
    {
        (Dimension Dimension, double? Value)[] known =
        [
            (Dimension.InputPivotX, options.InputPivot?.X), (Dimension.InputPivotY, options.InputPivot?.Y),
            (Dimension.InputPinX, options.InputPin?.X), (Dimension.InputPinY, options.InputPin?.Y),
            (Dimension.OutputPivotX, options.OutputPivot?.X), (Dimension.OutputPivotY, options.OutputPivot?.Y),
            (Dimension.OutputPinX, options.OutputPin?.X), (Dimension.OutputPinY, options.OutputPin?.Y),
            (Dimension.InputLength, options.InputLength), (Dimension.OutputLength, options.OutputLength),
        ];
        var task = new PathTask(options.Mechanism, [.. points])
        {
            Timing = options.Timing?.Select(rotation => rotation - options.Timing[0]).ToArray(),
            Fixed = known.Where(each => each.Value is not null).ToDictionary(each => each.Dimension, each => each.Value!.Value),
        };
        if (options.Mechanism is not (MechanismKind.FourBar or MechanismKind.SliderCrank)
            || !task.Fixed.Keys.All(each => task.Mechanism.Has(each)))
        {
            throw new ArgumentException(
                "The mechanism must be a four-bar, or a slider-crank with no output pivot or length.", nameof(options));
        }

        return task.Fixed.Values.Concat(task.Timing ?? []).Concat(points.Select(point => point.Length)).All(double.IsFinite)
            && options is not ({ InputLength: <= 0 } or { OutputLength: <= 0 })
                ? task
                : throw new ArgumentException("Every number must be finite, and every length above 0.", nameof(options));
    }

    private static IEnumerable<PathGenerator> Describe(PathTask task, PathLinkage linkage, PathLimits? limits)
    {
        var path = new AssessedPath(task, linkage);
        if (Masks.Any(path.Dimensions.IsSound()) && (limits is null || path.Keeps(limits)))
        {
            double first = (linkage.InputPin - linkage.InputPivot).Angle;
            yield return new(
                path.Dimensions.ToMechanism(0, path.CouplerPoint),
                (int)path.Assessment.Assembly.Value,
                Array.ConvertAll(linkage.InputRotations, rotation => first + rotation),
                (Defect)path.Assessment.Defect.Value,
                Trig.Acos(path.Assessment.TransmissionCosine).Value,
                path.ErrorMax,
                path.ErrorRms);
        }
    }
}
