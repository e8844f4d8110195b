namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// How far a mechanism misses its poses. Each is measured where the guided point passes nearest to it or, with prescribed input
/// rotations, at its rotation.
/// </summary>
/// <param name="Max">The guided point's greatest distance from its place.</param>
/// <param name="Rms">The root mean square of those distances.</param>
/// <param name="AngleMax">The body's greatest error of direction, in degrees.</param>
/// <param name="AngleRms">The root mean square of those errors.</param>
public readonly record struct PoseError(double Max, double Rms, double AngleMax, double AngleRms)
{
    internal static PoseError Between(Move[] targets, Move[] reached)
    {
        double max = 0, squares = 0, angleMax = 0, angleSquares = 0;
        for (int j = 0; j < reached.Length; j++)
        {
            double distance = (reached[j].Shift - targets[j].Shift).Length;
            double angle = Math.Abs(double.RadiansToDegrees(Guidance.TurnBetween(targets[j], reached[j])));
            (max, squares) = (Math.Max(max, distance), squares + distance * distance);
            (angleMax, angleSquares) = (Math.Max(angleMax, angle), angleSquares + angle * angle);
        }

        return new(max, Math.Sqrt(squares / reached.Length), angleMax, Math.Sqrt(angleSquares / reached.Length));
    }
}
