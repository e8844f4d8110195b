using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.MotionGeneration;

/// <summary>
/// A mechanism that comes near some poses, assessed in the positions that it really takes for them. Its dyads and moves are measured from
/// the first of those.
/// </summary>
internal sealed class FittedLinkage
{
    private readonly GuidedBody<Lanes1> body;
    private readonly Placement<Lanes1>[] placements;
    private readonly double prescribed;

    /// <param name="guidance">The dyads, as fitted to the poses.</param>
    /// <param name="reached">Its position for each pose.</param>
    /// <param name="travel">The input's prescribed turn, or NaN.</param>
    public FittedLinkage(Guidance guidance, Move[] reached, double travel)
    {
        (Guidance, Reached, Origin) = (guidance, reached, reached[0].Shift);
        Guidance first = guidance.After(reached[0]);
        (Input, Output) = (first.Input.Shifted(-1 * Origin), first.Output.Shifted(-1 * Origin));
        Moves = Array.ConvertAll(reached, move => new Move<Lanes1>(move.Turn.TurnBack(reached[0].Turn), move.Shift - Origin));
        IsSound = Masks.Any(body.Join(guidance.Kind, Input, Output));
        body.KeepLengths(Input.Length, Output.Length);
        (placements, prescribed) = (new Placement<Lanes1>[reached.Length], travel);
        body.Assess(Moves, travel, placements);
    }

    public Guidance Guidance { get; }

    public Move[] Reached { get; }

    /// <summary>The guided point's first position, from its place in the first pose.</summary>
    public Point Origin { get; }

    public Dyad Input { get; }

    public Dyad Output { get; }

    public Move<Lanes1>[] Moves { get; }

    /// <summary>The input's signed travel from the first position to the last.</summary>
    public double Travel => body.Travel(placements, prescribed).Value;

    public bool IsSound { get; }

    public ref readonly GuidedBody<Lanes1> Body => ref body;

    public PoseError Error { get; set; }

    /// <summary>Whether the linkage was fitted as a whole, after its dyads.</summary>
    public bool IsRefined { get; init; }

    /// <summary>Its positions on the assembly that it starts in. They differ from those reached where it has to change assembly.</summary>
    public Move[] Driven() => (Defect)body.Assessment.Defect.Value is Defect.Circuit or Defect.Branch
        ? [.. placements.Select(at => body.Driven(at, body.Assessment.Assembly)[0])
            .Select(move => new Move(move.Turn.Turn(Reached[0].Turn), move.Shift + Origin))]
        : Reached;
}
