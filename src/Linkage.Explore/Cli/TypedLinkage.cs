using System.CommandLine;
using Linkage.Explore.Jobs;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Mechanisms;

namespace Linkage.Explore.Cli;

/// <summary>The options that describe a mechanism by its dimensions. Its first pivot is the origin, and its ground runs along +x.</summary>
internal sealed class TypedLinkage
{
    private readonly Option<double[]> lengths = new("--lengths")
    {
        Description = "A linkage's lengths, in place of a run. Other mechanisms than the four-bar take those that they have",
        HelpName = "GROUND INPUT COUPLER OUTPUT",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> mechanism =
        new("--mechanism") { Description = "With --lengths: the chain of links [default: four-bar]", HelpName = "NAME" };

    private readonly Option<double?> offset =
        new("--offset") { Description = "With --lengths: how far the slide lies left of its pivot or pin [default: 0]", HelpName = "E" };

    private readonly Option<double?> slideAngle =
        new("--slide-angle") { Description = "With --lengths: the guide's direction [default: 0; a trammel's 90]", HelpName = "DEG" };

    public IReadOnlyList<Option> Options => [lengths, mechanism, offset, slideAngle];

    /// <summary>A number from the command line, where "NaN" and "1e999" parse.</summary>
    public static double Checked(Option option, double value) => Math.Abs(value) <= JobLimits.Magnitude
        ? value
        : throw new BadInputException($"{option.Name}: {value} is out of range. Give a finite number, up to {JobLimits.Magnitude}.");

    /// <summary>The mechanism typed, or null where --lengths isn't given.</summary>
    public Mechanism? Read(ParseResult parsed, Point point)
    {
        if (parsed.GetResult(lengths) is null)
        {
            return Options.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } stray
                ? throw new BadInputException($"{stray.Name} goes with --lengths: a run's design has its own dimensions. Remove it.")
                : null;
        }

        string name = parsed.GetValue(mechanism) ?? "four-bar";
        string[] names = Labels.Of<MechanismKind>();
        MechanismKind kind = names.Contains(name)
            ? Labels.Parse<MechanismKind>(name)
            : throw new BadInputException($"--mechanism: there is no \"{Wording.Brief(name)}\". {Wording.Suggest(name, names)}");
        double[] size = ReadLengths(parsed, kind);
        double e = ReadFor(parsed, offset, kind, kind.HasOffset) ?? 0;
        double? angle = ReadFor(parsed, slideAngle, kind, kind.OutputSlides || kind == MechanismKind.SliderDrivenCrank);
        if (kind == MechanismKind.DoubleSlider && Math.Abs(Point.Polar(Tolerances.LinkRatio, angle ?? 90).Y) <= 1)
        {
            throw new BadInputException("--slide-angle: the input slides along +x, and the two guides must cross. Give another angle.");
        }

        return kind switch
        {
            MechanismKind.FourBar => new FourBar(size[0], size[1], size[2], size[3]) { CouplerPoint = point },
            MechanismKind.SliderCrank => new SliderCrank(size[0], size[1], e, angle ?? 0) { CouplerPoint = point },
            MechanismKind.SliderDrivenCrank => new SliderDrivenCrank(size[1], size[0], e, angle ?? 0) { CouplerPoint = point },
            MechanismKind.InvertedSliderCrank => new InvertedSliderCrank(default, new(size[0], 0), size[1], e) { CouplerPoint = point },
            MechanismKind.DoubleSlider => new DoubleSlider(size[0], 0, angle ?? 90) { CouplerPoint = point },
            MechanismKind.ScotchYoke => new ScotchYoke(size[0], (angle ?? 0) % 360 + 90, (angle ?? 0) % 360) { CouplerPoint = point },
            MechanismKind.Oldham => new Oldham(default, new(size[0], 0)) { CouplerPoint = point },
            _ => new RapsonSlide(default, 90, new(size[0], 0), e) { CouplerPoint = point },
        };
    }

    private static double? ReadFor(ParseResult parsed, Option<double?> option, MechanismKind kind, bool applies) =>
        parsed.GetValue(option) is not { } value ? null
        : applies ? Checked(option, value)
        : throw new BadInputException($"{option.Name}: the {Labels.Of(kind)} has no use for this. Remove it, or name another --mechanism.");

    private double[] ReadLengths(ParseResult parsed, MechanismKind kind)
    {
        if (kind == MechanismKind.GearedFiveBar)
        {
            throw new BadInputException("--mechanism: lengths alone don't fix a geared five-bar. Give a run's folder and --design.");
        }

        (bool Has, string Name)[] links =
            [(kind.HasGround, "GROUND"), (kind.HasInputLink, "INPUT"), (kind.HasRod, "COUPLER"), (kind.HasOutputLink, "OUTPUT")];
        string[] wanted = [.. links.Where(link => link.Has).Select(link => link.Name)];
        double[] given = [.. parsed.GetRequiredValue(lengths).Select(length => Checked(lengths, length))];
        if (given.Length != wanted.Length)
        {
            throw new BadInputException(
                $"--lengths: the {Labels.Of(kind)} takes {Units.Count(wanted.Length, "length")}, not {given.Length}. "
                + $"Give {string.Join(' ', wanted)}.");
        }

        return given.Min() <= 0 ? throw new BadInputException($"--lengths: {given.Min()} is no length. Give numbers above 0.")
            : given.Min() < Math.Max(given.Max() / Tolerances.LinkRatio, 1 / JobLimits.Magnitude)
                ? throw new BadInputException($"--lengths: {given.Min()} is too short to tell from 0. Give a longer link.")
            : given;
    }
}
