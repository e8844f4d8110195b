using System.Text;
using Linkage.Explore.Jobs;
using Linkage.Explore.Jobs.Formulas;
using Linkage.Tests.Support;

namespace Linkage.Tests.Jobs;

/// <summary>Good input, damaged at random, is either read or refused with one line. Any other exception fails the test.</summary>
public sealed class MalformedTextTests : IDisposable
{
    private static readonly string[] Scraps =
    [
        ",", ";", "\t", "\n", "\r", " ", "\"", "'", ".", "-", "e", "1", "0", "1e999", "1,234", "x", "y", "(", ")", "[", "]", "{", "}",
        "#", "=", "^", "*", "/", "\\", "°", "−", "\0", "\uFEFF", "\u2028", "😀", "٣", "rad", "sep=", "nan", "tan(", "sqrt(",
        new('(', 32),
    ];

    private readonly Workspace workspace = new();

    [Fact]
    public void Formulas()
    {
        string[] samples = ["log10(x)", "-x^2 + 3*sind(x/2) - 1.5e-3", "atan2(rho*x, 1 - x) / sqrt(abs(x) + pi)"];
        ReadOrRefuse(
            3000, random => FormulaParser.Parse(Damage(samples, random), new("job.toml", 1, "f"), "rho").FindUndefined(1, 2, [0.5]));
    }

    [Fact]
    public void TextTables()
    {
        string[] samples =
        [
            "x,y,angle\n1,1,0\n2,0.5,0\n3,1.5,45\n", "Title\n\nX [mm];y [mm];angle (rad);note\r\n1,5;2;0,25;\"a;b\"\r\n", "1 2 3\n4 5 6",
            "sep=\t\nx\ty\tangle\ttiming\nmm\tmm\tdeg\tdeg\n1\t2\t3\t4\n",
        ];
        string job = workspace.Write("job.toml", "[task]\nposes = 'data'");
        ReadOrRefuse(1000, random =>
        {
            workspace.Write("data", Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Damage(samples, random))));
            JobFile.Load(job);
        });
    }

    [Fact]
    public void Workbooks()
    {
        byte[] sample = Xlsx.Of(("Poses", [["x", "y", "angle"], [1, 2, 3]]));
        string job = workspace.Write("job.toml", "[task]\nposes = 'data'");
        ReadOrRefuse(300, random =>
        {
            byte[] damaged = sample[..^(random.Next(4) == 0 ? random.Next(sample.Length - 1) : 0)];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(workspace.PathOf("data"), damaged);
            JobFile.Load(job);
        });
    }

    [Fact]
    public void JobFiles()
    {
        string[] samples = [Workspace.Read("configs/geared-five-bar.toml"), Workspace.Read("configs/five-point-locus.toml")];
        ReadOrRefuse(500, random =>
        {
            File.WriteAllBytes(workspace.PathOf("job.toml"), Encoding.UTF8.GetBytes(Damage(samples, random)));
            JobFile.Load(workspace.PathOf("job.toml"));
        });
    }

    public void Dispose() => workspace.Dispose();

    private static void ReadOrRefuse(int cases, Action<Random> read)
    {
        int refused = 0;
        for (int seed = 0; seed < cases; seed++)
        {
            if (Record.Exception(() => read(new Random(seed))) is { } error)
            {
                Assert.True(error is BadInputException && !error.Message.Any(c => c is '\n' or '\r'), $"Seed {seed}: {error}");
                refused++;
            }
        }

        Assert.InRange(refused, 1, cases - 1);
    }

    private static string Damage(string[] samples, Random random)
    {
        var text = new StringBuilder(samples[random.Next(samples.Length)]);
        for (int edits = 1 + random.Next(5); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1);
            text.Remove(at, Math.Min(random.Next(4), text.Length - at)).Insert(at, Scraps[random.Next(Scraps.Length)], random.Next(3));
        }

        return text.ToString();
    }
}
