using Linkage.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using static Linkage.Tests.FunctionGeneration.FunctionJobs;

namespace Linkage.Tests.FunctionGeneration;

public class FitJobTests
{
    private const string Task = $"{Log}; {Starts}";

    /// <summary>Weights of 1 take the general solver, and none the one made for start angles.</summary>
    [Theory]
    [InlineData("points = 3", 2.412078, 1.929335, 2.959380)]
    [InlineData("name = 'least-squares'; points = 10", 2.394748, 1.910708, 2.940449)]
    [InlineData("name = 'least-squares'; points = 10; weights = '1'", 2.394748, 1.910708, 2.940449)]
    [InlineData("name = 'continuous'", 2.405544, 1.923817, 2.954118)]
    [InlineData("name = 'continuous'; weights = '1'", 2.405544, 1.923817, 2.954118)]
    public void TheLogarithmGeneratorsAreTheKnownOnes(string method, params double[] lengths) =>
        AssertNear(lengths, Lengths(Assert.Single(RowsOf(Task, method))), 6e-7);

    /// <summary>Near equal starts the fit creeps towards a dead point, and must not be left half way, where it would pass.</summary>
    [Fact]
    public void EveryMinimaxDesignClearOfADeadPointEquioscillates()
    {
        const string Axis = "{ from = 0, to = 180, steps = 31 }";
        IReadOnlyList<ResultRow> rows = RowsOf(
            $"{Log}; input_start = {Axis}; output_start = {Axis}", "name = 'minimax'", "min_transmission_angle = 20; max_link_ratio = 30");
        Assert.InRange(rows.Count, 300, 961);
        Assert.All(rows, row => Assert.InRange(Alternations.Count(LogErrors(row), 1e-5), 4, 6));
    }

    [Fact]
    public void ADoubleSliderWithItsGuideOpenIsFittedToItsRealError()
    {
        const string Trammel = "mechanism = 'double-slider'; function = 'log(x)'; x = [1, 2]; input_travel = 1; output_travel = 1";
        double least = RowsOf(Trammel, "name = 'minimax'").Min(row => row["error_max"]);
        Assert.InRange(RowsOf(Trammel, "name = 'least-squares'").Min(row => row["error_max"]), least, 2 * least);
    }

    [Fact]
    public void AGroundLengthScalesTheLinkage()
    {
        IReadOnlyList<ResultRow> rows = RowsOf(Task + "; ground_length = { values = [10, 1000] }");
        Assert.Equal([10, 1000], rows.Select(row => row["output_pivot_x"]).Order());
        Assert.All(rows, row => AssertNear([2.412078, 1.929335, 2.959380], Lengths(row).Select(link => link / row["ground_length"]), 6e-7));
    }

    [Fact]
    public void AFitOfTheStartsSaysHowToSearchInsideTheFilters()
    {
        using var workspace = new Workspace();
        Assert.Contains("without regard to the filters", workspace.Run(Job(Log, "name = 'minimax'", "max_link_ratio = 2")).Out);
    }

    [Fact]
    public void TheSteeringLinkageHasTheKnownDesignError()
    {
        using var workspace = new Workspace();
        ResultRow row = Assert.Single(workspace.Run(Workspace.Read("configs/steering.toml")).Rows);
        AssertNear([2.470572, 0.981851, 2.355821], Lengths(row), 6e-7);
        Assert.Equal(6.2245e-4, row["design_error"], 6e-9);
        Assert.Equal(row["error_max"], row["y_error_max"]);
    }

    [Fact]
    public void BothSolversGiveTheSameColumnsOverAllStartAngles()
    {
        const string Axes =
            $"{Log}; input_start = {{ from = 3, to = 353, steps = 11 }}; output_start = {{ from = 7, to = 347, steps = 11 }}";
        const string Method = "name = 'least-squares'";
        IReadOnlyList<ResultRow> fast = RowsOf(Axes, Method, AnyDefect), general = RowsOf(Axes, Method + "; weights = '2'", AnyDefect);
        Assert.Equal(121, general.Count);
        Assert.All(fast.Zip(general), pair => Assert.All(pair.First.Columns, column =>
        {
            if (pair.First.Value(column) is double value)
            {
                Assert.Equal(value, pair.Second[column], 1e-7 * (1 + Math.Abs(value)));
            }
            else
            {
                Assert.Equal(pair.First.Value(column), pair.Second.Value(column));
            }
        }));
    }

    [Fact]
    public void WeightedLeastSquaresAgreesWithASingularValueDecomposition()
    {
        double[] inputs = Evenly(60, 7), weights = [.. inputs.Select(input => Math.Pow(1 + input / 60, 3))];
        Matrix<double> rows = Matrix<double>.Build.DenseOfRows(inputs.Zip(weights, (input, weight) =>
        {
            double psi = double.DegreesToRadians(40 + input), phi = double.DegreesToRadians(100 + LogOutput(input));
            double[] terms = [1, Math.Cos(phi), -Math.Cos(psi), Math.Cos(psi - phi)];
            return terms.Select(term => term * Math.Sqrt(weight / weights.Sum()));
        }));
        Matrix<double> matrix = rows.RemoveColumn(3);
        Vector<double> k = matrix.Svd().Solve(rows.Column(3));
        string table = Positions(string.Join(", ", inputs.Zip(weights, (input, weight) => $"{input} {LogOutput(input)} weight={weight}")));
        foreach ((string task, string method) in new[]
        {
            (Task, "points = 7; weights = 'x^3'"),
            (Task, $"points = 7; weights = [{string.Join(", ", weights)}]"),
            ($"{table}; {Starts}", ""),
        })
        {
            ResultRow row = Assert.Single(RowsOf(task, $"name = 'least-squares'; {method}"));
            AssertNear([1 / Math.Abs(k[1]), 1 / Math.Abs(k[2])], [row["input_length"], row["output_length"]], 1e-10);
            Assert.Equal((matrix * k - rows.Column(3)).L2Norm(), row["design_error"], 1e-13);
            Assert.Equal(matrix.ConditionNumber(), row["condition_number"], 1e-8);
        }
    }

    /// <summary>With the ends included, the sum is a rule of first order.</summary>
    [Theory]
    [InlineData("objective = 'design'")]
    [InlineData("objective = 'structural'")]
    [InlineData("objective = 'structural'; weights = 'abs(x - 1.3)'")]
    public void LeastSquaresTendsToTheContinuousResult(string objective)
    {
        double limit = Assert.Single(RowsOf(Task, $"name = 'continuous'; {objective}"))["input_length"];
        string method = $"name = 'least-squares'; points = {{ values = [30, 300, 3000] }}; {objective}";
        double[] gaps = [.. RowsOf(Task, method).Select(row => row["input_length"] - limit)];
        Assert.InRange(gaps[0] / gaps[1], 8, 12);
        Assert.InRange(gaps[1] / gaps[2], 9.5, 10.5);
    }

    [Fact]
    public void EachObjectiveWinsByItsOwnMeasureAtEveryStart()
    {
        const string Axes =
            $"{Log}; input_start = {{ from = 5, to = 175, steps = 12 }}; output_start = {{ from = 2, to = 172, steps = 12 }}";
        IReadOnlyList<ResultRow> design = RowsOf(Axes, "name = 'least-squares'; points = 101", "min_transmission_angle = 5");
        var squares = RowsOf(Axes, "name = 'least-squares'; points = 101; objective = 'structural'").ToDictionary(row => row.Trial);
        var minimax = RowsOf(Axes, "name = 'minimax'").ToDictionary(row => row.Trial);
        Assert.InRange(design.Count, 30, 144);
        foreach (ResultRow row in design)
        {
            Assert.InRange(squares[row.Trial]["error_rms"], 0, Math.Min(row["error_rms"], minimax[row.Trial]["error_rms"]));
            Assert.InRange(minimax[row.Trial]["error_max"], 0, Math.Min(row["error_max"], squares[row.Trial]["error_max"]));
            Assert.InRange(row["design_error"], 0, squares[row.Trial]["design_error"]);
        }
    }

    [Theory]
    [InlineData(Starts, 4)]
    [InlineData("input_pin = [1, 1.5]", 4)]
    [InlineData("output_start = 77.85", 5)]
    [InlineData("", 6)]
    public void WeightedMinimaxErrorsEquioscillate(string given, int peaks)
    {
        ResultRow row = RowsOf($"{Log}; {given}", "name = 'minimax'; weights = 'x^2'").MinBy(row => row["error_max"])!;
        Assert.Equal(peaks, Alternations.Count([.. LogErrors(row).Select((error, j) => error * Math.Pow(1 + j / 100.0, 2))], 1e-5));
    }

    [Fact]
    public void ATableOfMeasurementsInAnyOrderGivesBackTheLinkageMeasured()
    {
        ResultRow source = Assert.Single(RowsOf(Task));
        double[] inputs = [30, 0, 60, 10, 50, 10, 20, 40, 5, 55];
        string table =
            Positions(string.Join(", ", inputs.Zip(new DrivenRow(source).Outputs(inputs), (input, output) => $"{input} {output}")));
        ResultRow found = RowsOf(table, "name = 'least-squares'; objective = 'structural'").MinBy(row => row["error_max"])!;
        AssertNear(Lengths(source), Lengths(found), 1e-7);
    }

    [Fact]
    public void AFitFindsALinkageWhereNoneIsExactAtItsFirstGuess()
    {
        const string Swept = "function = 'sind(x)'; x = [0, 90]; input_travel = 90; output_travel = 90; "
            + "input_start = { from = 1, to = 176, step = 5 }";
        HashSet<long> exact = [.. RowsOf(Swept, filter: AnyDefect).Select(row => row.Trial)];
        Assert.Contains(RowsOf(Swept, "name = 'minimax'; points = 21"), row => !exact.Contains(row.Trial));
    }

    /// <summary>Only a dead point gives the square root's infinite slope, so the best fit starts at one, give or take rounding.</summary>
    [Fact]
    public void AFitThatStartsAtADeadPointHasItsErrorMeasured()
    {
        const string Root = "function = 'sqrt(x)'; x = [0, 1]; input_travel = 90; output_travel = 60; input_start = 69";
        ResultRow best = RowsOf(Root, "name = 'continuous'; objective = 'structural'").MinBy(row => row["min_transmission_angle"])!;
        Assert.InRange(best["min_transmission_angle"], 0, 0.01);
        Assert.InRange(best["error_max"], Math.Abs(new DrivenRow(best).FirstOutput) - 0.01, 10);
    }

    /// <summary>Here no linkage is exact at four points of the range, and the equations of the best one are singular.</summary>
    [Theory]
    [InlineData("name = 'minimax'", "error_max")]
    [InlineData("name = 'least-squares'; objective = 'structural'", "error_rms")]
    public void AFitWithFreeStartsBeatsASweepOfThem(string method, string column)
    {
        const string InLine = $"{Log}; mechanism = 'slider-crank'; offset = 0";
        const string Axes = "input_start = { from = 60, to = 100, steps = 11 }; output_start = { from = -220, to = -160, steps = 13 }";
        double Least(string task) => RowsOf(task, $"{method}; points = 21; error_samples = 21").Min(row => row[column]);
        Assert.InRange(Least(InLine) / Least($"{InLine}; {Axes}"), 0.9, 1);
    }

    [Theory]
    [InlineData("name = 'continuous'; weights = [1, 2]", "Give a formula in x")]
    [InlineData("name = 'minimax'; weights = 'x - 1.5'", "negative at x = 1")]
    [InlineData("name = 'minimax'; weights = '1 / (2 - x)'", "undefined at x = 2")]
    [InlineData("weights = 'x'", "no use for weights")]
    [InlineData("name = 'least-squares'; spacing = 'equal-peaks'", "Use chebyshev or uniform")]
    [InlineData("spacing = 'equal-peaks'; error_samples = 3", "4 peaks")]
    public void WeightsAndSpacingsThatMakeNoSenseAreRefused(string method, string message)
    {
        using var workspace = new Workspace();
        Assert.Contains(message, workspace.Refusal(Job(Task, method)));
    }
}
