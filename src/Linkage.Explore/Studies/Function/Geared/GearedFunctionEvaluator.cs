using System.Runtime.CompilerServices;
using Linkage.Explore.Designs;
using Linkage.Explore.Space;
using Linkage.Solvers.FunctionGeneration;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;
using Linkage.Solvers.Simd;

namespace Linkage.Explore.Studies.Function;

/// <summary>Takes one trial at a time: the lanes hold its search's starts, and then its solutions, in the job's frame.</summary>
internal sealed class GearedFunctionEvaluator<T>(Workbench bench, GearedFunctionStudy study) : Evaluator<T>(bench)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The three turning links at rotation 0.</summary>
    private static readonly PointColumns
        InputLink = PointColumns.Scratch(), GearLink = PointColumns.Scratch(), OutputLink = PointColumns.Scratch();

    private readonly GearedFiveBarSearch<T> search = new(study.Given, study.Conditions.Count, study.Starts, study.Seed);
    private readonly GearedCondition<T>[] conditions = new GearedCondition<T>[study.Conditions.Count];
    private readonly TargetSamples<Lanes1> positions = study.Target.Sample<Lanes1>(study.Positions);
    private readonly TargetSamples<T> samples = study.Target.Sample<T>(study.Target.ErrorStations);
    private readonly ErrorInY<T>? inY = study.Target is FormulaTarget formula ? new(formula) : null;
    private readonly T[] rotations = new T[study.Positions.Count];

    protected override void Synthesize(TrialBlock trials)
    {
        for (int i = 0; i < trials.Count; i++)
        {
            positions.Update(trials, i);
            for (int j = 0; j < conditions.Length; j++)
            {
                conditions[j] = study.Conditions[j].Load<T>(positions, trials, i);
            }

            Point ground = trials[study.OutputPivot, i] - trials[study.InputPivot, i];
            bool isLocked = study.Given.HasFlag(GearedParts.Ratio) && trials[study.Number(GearedParts.Ratio), i] == 0;
            bool isPosed = !isLocked && ground != default && Array.TrueForAll(positions.Outputs, output => double.IsFinite(output.Value));
            if (!isPosed || !search.Solve(conditions, FixedValues(trials, i, ground)))
            {
                CountSingular(Masks.First<T>(1));
                continue;
            }

            (Lanes1 least, Lanes1 most) = study.Target.Travel<Lanes1>(trials, i);
            for (int first = 0; first < search.SolutionCount; first += T.Count)
            {
                Offer(i, first, ground, least.Value, most.Value);
            }
        }
    }

    [MethodImpl(Kernel.Step)]
    protected override void Place()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            samples.Update(Designs.Trials, row);
            GearedFiveBarLinks<T> links = LinksAt(row);
            Vec<T> pivot = Designs.Trials.Load<T>(study.InputPivot, row), gearPin = links.GearPin(samples.Inputs[0]);
            Vec<T> coupler = links.CouplerVector(gearPin, Designs.Load<T>(Columns.Assembly, row));
            T closes = Masks.Finite(coupler.X);
            Designs.Store(Columns.InputPivot, row, pivot);
            Designs.Store(Columns.OutputPivot, row, Designs.Trials.Load<T>(study.OutputPivot, row));
            Designs.Store(Columns.InputPin, row, Vec<T>.Select(closes, pivot + links.Input.Turn(samples.Turns[0].Input), coupler));
            Designs.Store(GearColumns.Pin, row, Vec<T>.Select(closes, pivot + gearPin, coupler));
            Designs.Store(Columns.OutputPin, row, pivot + (gearPin + coupler));
        }
    }

    protected override void Measure()
    {
        for (int row = 0; row < Designs.Count; row += T.Count)
        {
            Designs.Store(Columns.GroundLength, row, GroundAt(row).Length);
            Describe(row, InputLink, Columns.InputLength, Columns.InputAngle, GearedParts.InputStart);
            Describe(row, GearLink, GearColumns.Length, GearColumns.Angle, GearedParts.GearStart);
            Describe(row, OutputLink, Columns.OutputLength, Columns.OutputAngle, GearedParts.OutputStart);
            MeasureError(row);
            inY?.Measure(Designs, row);
        }
    }

    [MethodImpl(Kernel.Step)]
    private Vec<T> GroundAt(int row) =>
        Designs.Trials.Load<T>(study.OutputPivot, row) - Designs.Trials.Load<T>(study.InputPivot, row);

    /// <summary>What the job fixes, in the frame whose ground runs from 0 to 1.</summary>
    private GearedValues<T> FixedValues(TrialBlock trials, int index, Vec<T> ground)
    {
        T scale = 1 / ground.Length;
        Vec<T> pivot = trials[study.InputPivot, index], along = scale * ground;
        T Number(GearedParts part) => trials[study.Number(part), index];
        Vec<T> Pin(GearedParts part) => scale * (trials[study.Pin(part), index] - pivot).TurnBack(along);
        Vec<T> Start(GearedParts part) => Vec<T>.Direction(Number(part)).TurnBack(along);
        return new()
        {
            Ratio = Number(GearedParts.Ratio),
            InputPin = Pin(GearedParts.InputPin),
            GearPin = Pin(GearedParts.GearPin),
            OutputPin = Pin(GearedParts.OutputPin),
            InputStart = Start(GearedParts.InputStart),
            GearStart = Start(GearedParts.GearStart),
            OutputStart = Start(GearedParts.OutputStart),
            InputLength = scale * Number(GearedParts.InputLength),
            GearLength = scale * Number(GearedParts.GearLength),
            OutputLength = scale * Number(GearedParts.OutputLength),
            CouplerLength = scale * Number(GearedParts.CouplerLength),
        };
    }

    /// <summary>Offers a vector of a trial's solutions, from the <paramref name="first"/> on.</summary>
    [MethodImpl(Kernel.Step)]
    private void Offer(int trial, int first, Vec<T> ground, T least, T most)
    {
        T found = search.Solutions(first, conditions[0], out GearedFiveBarLinks<T> unit, out Vec<T> output), scale = ground.Length;
        var links = new GearedFiveBarLinks<T>(
            ground, unit.Input.Turn(ground), unit.Gear.Turn(ground), unit.Ratio, scale * unit.Coupler, scale * unit.Output);
        output = output.Turn(ground);
        Signs<T> sides = new(Side(links, output, 0));
        for (int j = 1; j < rotations.Length; j++)
        {
            sides.Add(Side(links, output, j));
        }

        Unsafe.SkipInit(out Assessment<T> assessment);
        GearedFiveBarAssessor<T>.Assess(links, rotations, sides, least, most, ref assessment);
        if (AdmitOfOneTrial(assessment, found, trial, Masks.Numbers<T>() + first, out int row))
        {
            Designs.Store(InputLink, row, links.Input);
            Designs.Store(GearLink, row, links.Gear);
            Designs.Store(OutputLink, row, output);
            Designs.Store(GearColumns.Ratio, row, links.Ratio);
            Designs.Store(Columns.CouplerLength, row, links.Coupler);
        }
    }

    /// <summary>The side of the output link at a design position, whose rotation this notes for the assessor.</summary>
    [MethodImpl(Kernel.Step)]
    private T Side(in GearedFiveBarLinks<T> links, in Vec<T> output, int position)
    {
        rotations[position] = positions.Inputs[position].Value;
        return links.Side(links.GearPin(rotations[position]), output.Turn(positions.Turns[position].Output[0]));
    }

    [MethodImpl(Kernel.Step)]
    private GearedFiveBarLinks<T> LinksAt(int row) => new(
        GroundAt(row), Designs.Load<T>(InputLink, row), Designs.Load<T>(GearLink, row), Designs.Load<T>(GearColumns.Ratio, row),
        Designs.Load<T>(Columns.CouplerLength, row), Designs.Load<T>(OutputLink, row).Length);

    /// <summary>A link's direction is the start angle as the job gives it, or that and 180 where the link is turned round.</summary>
    [MethodImpl(Kernel.Step)]
    private void Describe(int row, PointColumns vector, Column length, Column angle, GearedParts start)
    {
        Vec<T> link = Designs.Load<T>(vector, row);
        T given = Designs.Trials.Load<T>(study.Number(start), row);
        Designs.Store(length, row, link.Length);
        Designs.Store(angle, row, study.Given.HasFlag(start) ? given + ((link.Dot(Vec<T>.Direction(given)) < 0) & 180) : link.Angle);
    }

    [MethodImpl(Kernel.Step)]
    private void MeasureError(int row)
    {
        GearedFiveBarLinks<T> links = LinksAt(row);
        Vec<T> output = Designs.Load<T>(OutputLink, row);
        T assembly = Designs.Load<T>(Columns.Assembly, row), largest = 0, squares = 0;
        samples.Update(Designs.Trials, row);
        for (int j = 0; j < samples.Inputs.Length; j++)
        {
            Vec<T> gearPin = links.GearPin(samples.Inputs[j]);
            Vec<T> driven = gearPin + links.CouplerVector(gearPin, assembly) - links.Ground;
            T error = driven.TurnBack(output.Turn(samples.Turns[j].Output)).Angle;
            largest = T.Max(largest, T.Abs(error));
            squares = T.Fma(error, error, squares);
        }

        T measured = (Designs.Load<T>(Columns.Reaches, row) > 0) & Masks.Finite(squares);
        Designs.Store(Columns.ErrorMax, row, T.Select(measured, largest, double.NaN));
        Designs.Store(Columns.ErrorRms, row, T.Select(measured, T.Sqrt(squares / samples.Inputs.Length), double.NaN));
    }
}
