using System.Text.Json.Nodes;
using Json.Schema;
using Linkage.Explore.Jobs;
using Linkage.Tests.Support;

namespace Linkage.Tests.Jobs;

public class JobSchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(JobSchema.Text());

    [Fact]
    public void TheCommittedSchemaIsTheOneThatTheToolPrints() => Assert.True(
        Workspace.Command("schema").Out == Workspace.Read("schema/job.schema.json"),
        "The keys have changed. Run: dotnet run --project src/Linkage.Explore -- schema > schema/job.schema.json");

    [Fact]
    public void ItIsAValidSchema() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(JobSchema.Text())).IsValid);

    [Fact]
    public void EveryExampleJobMeetsIt() => Assert.All(
        Directory.GetFiles(Path.Combine(Workspace.Repository, "configs"), "*.toml"), path => Assert.True(Accepts(File.ReadAllText(path))));

    [Theory]
    [InlineData("input_start = { from = 0, to = 1, step = 0.5 }", true)]
    [InlineData("input_pin = [{ values = [1, 2] }, 0]", true)]
    [InlineData("input_pin = { box = [[0, 0], [1, 1]], steps = [2, 3] }", true)]
    [InlineData("input_pin = { center = [0, 0], radius = 1, steps = 3 }", true)]
    [InlineData("input_pin = { polyline = [[0, 0], [1, 1]], steps = 3 }", true)]
    [InlineData("mechanism = { values = ['four-bar', 'slider-crank'] }", true)]
    [InlineData("parameters = { rho = { from = 0, to = 1, steps = 2 } }", true)]
    [InlineData("positions = [{ input = 0, output = { values = [1] }, velocity = 0 }]", true)]
    [InlineData("[method]\npoints = { from = 3, to = 5, step = 1 }", true)]
    [InlineData("input_strat = 1", false)]
    [InlineData("input_length = 0", false)]
    [InlineData("input_pin = [1, 2, 3]", false)]
    [InlineData("input_start = { from = 0, steps = 3 }", false)]
    [InlineData("positions = [{ input = 0 }]", false)]
    [InlineData("mechanism = 'six-bar'", false)]
    [InlineData("[filter]\nmax_error = { values = [1] }", false)]
    [InlineData("[keep]\nbest = 1.5", false)]
    public void ItAgreesWithTheTool(string keys, bool valid)
    {
        string job = $"[task]\n{keys}";
        Assert.Equal(valid, Accepts(job));
        Assert.Equal(valid, Record.Exception(() => new Job(TomlReader.Read(job, "job.toml"))) is null);
    }

    private static bool Accepts(string job) => Schema.Evaluate(AsJson(TomlReader.Read(job, "job.toml"))).IsValid;

    private static JsonNode? AsJson(JobValue value) => value switch
    {
        TableValue table => new JsonObject(table.Entries.Select(entry => KeyValuePair.Create(entry.Key, AsJson(entry.Value)))),
        ListValue list => new JsonArray([.. list.Values.Select(AsJson)]),
        _ => JsonNode.Parse(TomlWriter.Inline(value)),
    };
}
