using System.CommandLine;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Explore.Reporting;
using Linkage.Explore.Reporting.Export;
using Linkage.Explore.Results;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Cli;

/// <summary>`linkage export`.</summary>
internal static class ExportCommand
{
    private static readonly string[] Formats = ["svg", "dxf", "csv"];

    public static Command Create(Terminal terminal)
    {
        var folder = new RunArgument();
        var id = new Option<string>("--design") { Description = "One of its designs, as 1234.2", HelpName = "ID", Required = true };
        var format = new Option<string?>("--format") { Description = "A drawing to scale, or the motion [default: as FILE ends, or svg]" };
        var file = new Option<string?>("--out") { Description = "Where to write [default: standard output]", HelpName = "FILE" };
        var unit = new Option<string>("--unit") { Description = "The unit of the job's lengths", DefaultValueFactory = _ => "mm" };
        format.OneOf(Formats, word => word);
        unit.OneOf([.. LengthUnit.All.Select(each => each.Name)], word => word);
        var command = new Command("export", "Write one design for CAD or a spreadsheet") { folder, id, format, file, unit };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file), ending = Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant();
            if (path is not null && !CanNameFile(path))
            {
                throw new BadInputException($"--out {path}: no file can be written here. Give a file's name in a folder that exists.");
            }

            string chosen = parsed.GetValue(format) ?? (string.IsNullOrEmpty(ending) ? "svg" : ending);
            if (!Formats.Contains(chosen))
            {
                throw new BadInputException($"--out {path}: end the name in {Wording.List(Formats)}, or say which with --format.");
            }

            StoredRun run = folder.Open(parsed, terminal);
            Row row = run.Find(parsed.GetRequiredValue(id));
            (Design design, MechanismPosition position) = Assemble(row, terminal.Error);
            using StreamWriter? writer = path is null ? null : new StreamWriter(path);
            TextWriter output = writer ?? terminal.Out;
            LengthUnit length = LengthUnit.All.First(each => each.Name == parsed.GetValue(unit));
            switch (chosen)
            {
                case "csv":
                    new MotionTable(design).WriteCsv(output);
                    break;
                case "dxf":
                    DxfWriter.Write(Draughtsman.Draw(run.Plan, row, design, position), length, output);
                    break;
                default:
                    SvgWriter.Write(Draughtsman.Draw(run.Plan, row, design, position), length, output);
                    break;
            }
        });
        return command;
    }

    private static bool CanNameFile(string path) =>
        path.Length > 0 && !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)));

    /// <summary>The first position or, where a defect puts that out of reach, the middle of the nearest range that isn't.</summary>
    private static (Design, MechanismPosition) Assemble(Row row, TextWriter messages)
    {
        Design design = Design.Of(row);
        if (design.Mechanism.At(design.Start, design.Assembly) is { } first)
        {
            return (design, first);
        }

        Interval range = InputSteps.RangeOf(design);
        MechanismPosition position = design.Mechanism.At((range.From + range.To) / 2, design.Assembly) ?? throw new BadInputException(
            $"design {row.Id}: its lengths can't close at any input, so there is nothing to export. Choose one whose defect is none.");
        messages.WriteLine($"Design {row.Id} can't close in its first position, so it is assembled at an input of {position.Input:G6}.");
        return (design with { Start = position.Input }, position);
    }
}
