using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.PathGeneration.Exact;

namespace Linkage.Solvers.PathGeneration;

/// <summary>
/// Why a path task can't be solved as it stands. Each test gives the cause and the remedy, or null, and assumes those before it.
/// </summary>
internal static class PathFaults
{
    private const int FewestToFit = 3;

    extension(PathTask task)
    {
        /// <summary>
        /// How many numbers are left to fix if the points are to be met exactly; negative where there are too many conditions.
        /// </summary>
        public int Spare => task.Freedoms - (task.Points.Length - 1) * task.ConditionsOfPoint - task.Fixed.Count;

        /// <summary>How many numbers describe the mechanism when its tracer is at the first point.</summary>
        private int Freedoms => task.Mechanism switch
        {
            MechanismKind.SliderCrank => 7,
            MechanismKind.GearedFiveBar => 10,
            _ => 8,
        };

        private int ConditionsOfPoint => task.Timing is null ? 1 : 2;

        private string Timed => task.Timing is null ? "" : " timed";

        public string? CountFault(PathGoal goal)
        {
            int n = task.Points.Length, least = goal == PathGoal.Exact ? 2 : FewestToFit, most = 1 + task.Freedoms / task.ConditionsOfPoint;
            return n < least ? $"too few points: this method needs at least {least}, and the path has {n}. Add points."
                : n > most && goal == PathGoal.Exact
                    ? $"too many points: this mechanism meets at most {most}{task.Timed} points exactly, and the path has {n}. "
                        + "Use least-squares or minimax."
                    : null;
        }

        public string? PointsFault()
        {
            double size = task.Size();
            for (int j = 0; j < task.Points.Length - (task.Closed ? 0 : 1); j++)
            {
                int next = (j + 1) % task.Points.Length;
                if (task.Coincide(j, next, size))
                {
                    return $"points {j + 1} and {next + 1} are the same, {task.Points[j]}: neighbours must differ. Remove the repeat.";
                }
            }

            return null;
        }

        public string? TimingFault()
        {
            if (task.Timing is not { } timing)
            {
                return null;
            }

            if (timing.Length != task.Points.Length)
            {
                return $"the timing has {timing.Length} rotations for {task.Points.Length} points. Give one for each, or leave it out.";
            }

            int still = Enumerable.Range(1, timing.Length - 1).FirstOrDefault(j => timing[j] == timing[j - 1]);
            return still == 0 ? null
                : $"points {still} and {still + 1} have the same rotation, so the input would stand still between them. Change one.";
        }

        public string? FixingFault(PathGoal goal)
        {
            const string Worth = " (a pivot or a pin is two, and a length or a lone coordinate is one).";
            bool exact = goal == PathGoal.Exact;
            int given = task.Fixed.Count, spare = exact ? task.Spare : task.Freedoms - given;
            string count = exact
                ? $"{task.Points.Length}{task.Timed} points met exactly leave {given + spare} numbers to fix, not {given}{Worth}"
                : $"this mechanism has only {task.Freedoms} numbers to fix, not {given}{Worth}";
            if (spare < 0 || (spare > 0 && exact))
            {
                return (spare < 0 ? $"too much is fixed: {count} Free {-spare}" : $"too little is fixed: {count} Fix or sweep {spare} more")
                    + (exact ? ", or use least-squares." : ".");
            }

            if (task.Fixed.Keys.Any(dimension => task.FixedLink(dimension) is not null))
            {
                return "too much is fixed: a link's length is given as well as both of its ends. Free the length or an end.";
            }

            return exact && task.Mechanism != MechanismKind.GearedFiveBar && !new PathFamily(task).IsDeterminate()
                ? "too much is fixed in one part of the mechanism, and too little in another."
                    + (task.Timing is null ? "" : $" With a timing, the input link takes at most {5 - task.Points.Length} of the numbers.")
                : null;
        }

        public string? JointsFault()
        {
            double least = task.Size() * Tolerances.ChangePoint;
            return Enum.GetValues<Dimension>().Any(link => task.FixedLink(link)?.Length <= least)
                ? "both ends of a link are fixed at the same place, so it has no length. Move one of them."
                : null;
        }

        /// <summary>A link of the mechanism as a vector, where both of its ends are fixed.</summary>
        private Point? FixedLink(Dimension link)
        {
            (int from, int to) = Joint.Ends(link, task.Mechanism == MechanismKind.GearedFiveBar);
            Point unknown = new(double.NaN, double.NaN), vector = task.Snap(to, unknown) - task.Snap(from, unknown);
            return link.IsLength() && double.IsFinite(vector.X + vector.Y) ? vector : null;
        }
    }
}
