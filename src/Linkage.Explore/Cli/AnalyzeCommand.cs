using System.CommandLine;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Reporting;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Cli;

/// <summary>`linkage analyze`.</summary>
internal sealed class AnalyzeCommand
{
    private const int MostCsvRows = 10_000_000;

    /// <summary>A table and a JSON document are built in memory.</summary>
    private const int MostHeldRows = 100_000;

    private readonly Argument<string?> folder = new("DIR") { Description = "A run's output folder", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> id = new("--design") { Description = "A design of that run, as 1234 or 1234.2", HelpName = "ID" };
    private readonly TypedLinkage typed = new();
    private readonly Option<OutputFormat> format = TextTable.FormatOption();
    private readonly Option<double?> from = Number("A", "The first input: a direction in degrees, or a slider's place", "--from");
    private readonly Option<double?> to = Number("B", "The last input [default: the end of the motion]", "--to");
    private readonly Option<double?> step = Number("S", "From row to row [default: 10 degrees in a table, else 1]", "--step");
    private readonly Option<double?> speed = Number("W", "The input's, in rad/s or length/s [default: 1]", "--speed", "--input-speed");

    private readonly Option<double?> acceleration =
        Number("A", "The input's, in rad/s^2 or length/s^2 [default: 0]", "--acceleration", "--input-acceleration");

    private readonly Option<int?> assembly =
        new("--assembly") { Description = "Which way the loop closes [default: the design's, or 1]", HelpName = "1|-1" };

    private readonly Option<double[]> point = new("--point")
    {
        Description = "A coupler point to follow: from the input pin along the coupler, and to its left",
        HelpName = "U V",
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Create(Terminal terminal)
    {
        var analyze = new AnalyzeCommand();
        var command = new Command("analyze", "Print one linkage's class, limits and motion") { analyze.folder };
        foreach (Option option in analyze.Options)
        {
            command.Add(option);
        }

        command.SetAction(parsed => analyze.Run(parsed, terminal));
        return command;
    }

    private IEnumerable<Option> Options => [id, .. typed.Options, assembly, point, from, to, step, speed, acceleration, format];

    private static Option<double?> Number(string helpName, string description, string name, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = helpName };

    private static double? Read(ParseResult parsed, Option<double?> option) =>
        parsed.GetValue(option) is { } value ? TypedLinkage.Checked(option, value) : null;

    private static bool IsParallelogram(Mechanism mechanism) => mechanism is FourBar { Grashof: GrashofType.ChangePoint } linkage
        && Math.Abs(linkage.InputLength - linkage.OutputLength) + Math.Abs(linkage.GroundLength - linkage.CouplerLength)
            <= Tolerances.ChangePoint * (linkage.GroundLength + linkage.InputLength);

    private void Run(ParseResult parsed, Terminal terminal)
    {
        (Design design, string? name) = ReadDesign(parsed, terminal);
        InputSteps inputs = ReadInputs(parsed, design, isTyped: name is null);
        Mechanism mechanism = design.Mechanism;

        // Typed lengths take their assembly in the first row. A parallelogram is +1 only above its ground, but is meant everywhere.
        if (name is null && !(IsParallelogram(mechanism) && parsed.GetValue(assembly) is null))
        {
            design = design with { Start = mechanism.Follow(inputs.Values, 1).FirstOrDefault()?.Input ?? inputs.Origin };
        }

        var summary = new MotionSummary(design, name);
        var table = new MotionTable(design, inputs, Read(parsed, speed) ?? 1, Read(parsed, acceleration) ?? 0);
        if (!table.Rows.Any())
        {
            terminal.Error.WriteLine($"No rows: the input reaches none of these steps. It moves {summary.Reach}.");
        }

        switch (parsed.GetValue(format))
        {
            case OutputFormat.Csv:
                table.WriteCsv(terminal.Out);
                break;
            case OutputFormat.Json:
                TextTable.PrintJson(terminal.Out, json => summary.WriteJson(json, table));
                break;
            default:
                summary.Print(terminal.Out, table);
                break;
        }
    }

    /// <summary>The design, and its ID if it comes from a run.</summary>
    private (Design Design, string? Id) ReadDesign(ParseResult parsed, Terminal terminal)
    {
        Point? guided = parsed.GetResult(point) is null ? null
            : parsed.GetValue(point) is [var u, var v] ? new(TypedLinkage.Checked(point, u), TypedLinkage.Checked(point, v))
            : throw new BadInputException("--point: expected two numbers. Give U along the coupler, and V to its left.");
        int? side = parsed.GetValue(assembly) is null or 1 or -1
            ? parsed.GetValue(assembly)
            : throw new BadInputException("--assembly: expected 1 or -1.");
        switch (typed.Read(parsed, guided ?? default), parsed.GetValue(folder), parsed.GetValue(id))
        {
            case ({ } mechanism, null, null):
                return (new(mechanism, side ?? 1, 0, double.NaN) { GuidesPoint = guided is not null }, null);
            case (null, { } path, { } wanted):
                Row row = RunArgument.Open(path, terminal).Find(wanted);
                Design design = Design.Of(row, guided);
                return (design with { Assembly = side ?? design.Assembly }, row.Id.ToString());
            case (null, { } path, null):
                throw new BadInputException($"{path}: say which design, with --design ID. `linkage show` lists the best.");
            case (null, _, _):
                throw new BadInputException("nothing to analyze. Give DIR --design ID, or --lengths GROUND INPUT COUPLER OUTPUT.");
            default:
                throw new BadInputException("--lengths takes the place of a run's design. Give either --lengths or DIR --design ID.");
        }
    }

    private InputSteps ReadInputs(ParseResult parsed, Design design, bool isTyped)
    {
        bool isCsv = parsed.GetValue(format) == OutputFormat.Csv;
        double signed = Read(parsed, step) ?? InputSteps.RoundStep(design, fine: parsed.GetValue(format) != OutputFormat.Table);
        double size = signed != 0 ? Math.Abs(signed) : throw new BadInputException("--step: a step of 0 gets nowhere. Give one above 0.");
        Interval range = InputSteps.RangeOf(design);
        if (isTyped)
        {
            range = design.Mechanism.InputSlides ? new(-range.To, range.To) : new(0, 360);
        }

        double turn = design.Mechanism.InputSlides ? 0 : Math.CopySign(Math.Max(range.Length, 360), signed);
        InputSteps inputs = (Read(parsed, from), Read(parsed, to)) switch
        {
            ({ } first, { } last) when signed < 0 && last > first =>
                throw new BadInputException($"--step: a step of {signed} never gets from {first} to {last}. Give one above 0."),
            ({ } first, { } last) => InputSteps.Between(first, last, size),
            ({ } first, null) => InputSteps.Between(first, turn != 0 ? first + turn : signed < 0 ? range.From : range.To, size),
            (null, { } last) => InputSteps.Between(design.Start, last, size),
            _ when signed < 0 =>
                InputSteps.Within(new(-range.To, -range.From), -design.Start, size) with { Origin = design.Start, Step = signed },
            _ => InputSteps.Within(range, design.Start, size),
        };
        int most = isCsv ? MostCsvRows : MostHeldRows;
        return inputs.Count <= most && Math.Abs(inputs.First) < 1e15 ? inputs : throw new BadInputException(
            $"--step: {signed} gives more than {most:N0} rows. Take a larger step{(isCsv ? "" : ", or --format csv")}.");
    }
}
