using System.Text;
using Linkage.Explore.Jobs;
using Linkage.Tests.Support;

namespace Linkage.Tests.Jobs;

public sealed class DataFileTests : IDisposable
{
    private const string Poses = "poses = [[1, 1, 0], [2, 0.5, -0.25], [3, 1.5, 45]]";
    private const string MotionJob = "# Größe 45°\n[task]\nkind = \"motion\"\ninput_pivot = [5, 0]\noutput_pivot = [0, 0]\n";

    private static readonly object?[][] Cells = [["x", "y", "angle"], [1, 1, 0], [2, 0.5, -0.25], [3, 1.5, 45]];

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("x,y,angle\n1,1,0\n2,0.5,-0.25\n3,1.5,45")]
    [InlineData("x\ty\tangle\r\n1\t1\t0\r\n2\t0,5\t-0,25\r\n3\t1,5\t45\r\n")]
    [InlineData("x;y;angle\r1;1;0\r2;0,5;-0,25\r3;1,5;45\r")]
    [InlineData("x;y;angle\n1,000;1,000;0\n2,000;0,500;-0,250\n3,000;1,500;45,000")]
    [InlineData("sep=;\n1;1;0\n2;0.5;-0.25\n3;1.5;45")]
    [InlineData(" X , \"Y\" , ANGLE \n 1 , 1 , 0 \n\"2\", \"0,5\" ,\"-0,25\"\n3,\"1,5\",45")]
    [InlineData("x [mm]   y [mm]  angle (deg)\n 1  1  0\n 2  .5  -2.5E-01\n+3  1.5  45.")]
    [InlineData("1 1 0\n2 0,5 -0,25\n3 1,5 45")]
    [InlineData(
        "Bucket poses, rev 2\n\n,,,,\nNo,Angle/°,note,y_mm,X coordinate\n"
        + "1,0,3\" lift,1,1\n,,,,\n2,-0.25,\"a,\nb\",0.5,2\n3,45,4\",1.5,3\n\n")]
    [InlineData("Bucket poses\nA,1,1,0,\nB,2,0.5,−0.25°,\n# the last\nC,3,1.5,45 deg,")]
    [InlineData("# x y theta\n1 1 0\n2 0.5 -0.25\n3 1.5 45")]
    [InlineData("x,y,angle\n-,-,-\n１,１,０\n２,０．５,－０．２５\n3,1.5,45")]
    [InlineData("x|y|angle\nmm|mm|deg\n1|1|0\n2|0.5|-0.25\n3|1.5|45\n\u001A")]
    public void EveryWayOfSavingATableGivesTheSameJob(string table) => Assert.Contains(Poses, Fold("poses", table));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    [InlineData("ibm850", false)]
    [InlineData("macintosh", false)]
    [InlineData("shift_jis", false)]
    [InlineData("gb2312", false)]
    [InlineData("big5", false)]
    public void TablesAndJobFilesMayHaveAnyUsualEncoding(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        File.WriteAllBytes(workspace.PathOf("poses.csv"), Saved("x;y;angle [°];résumé\n1;1;0;é\n2;0,5;-0,25\n3;1,5;45\n"));
        File.WriteAllBytes(workspace.PathOf("saved.toml"), Saved(MotionJob + "poses = \"poses.csv\"\n"));
        Assert.Equal(
            JobFile.Load(workspace.Write("plain.toml", MotionJob + Poses)).Text, JobFile.Load(workspace.PathOf("saved.toml")).Text);
    }

    [Theory]
    [InlineData("poses", "x,y,angle (rad)\n0,0,3.141592653589793", "poses = [[0, 0, 180]]")]
    [InlineData("poses", "x,y,Angle in radians\n0,0,3.141592653589793", "poses = [[0, 0, 180]]")]
    [InlineData("poses", "x,y,angle\n[m],[m],[rev]\n0,0,0.25", "poses = [[0, 0, 90]]")]
    [InlineData("points", "x;y\n1.234,5;2.000\n1 000,5;0", "points = [[1234.5, 2000], [1000.5, 0]]")]
    [InlineData("points", "x,y\n1.234,5.678", "points = [[1.234, 5.678]]")]
    [InlineData("points", "timing,y,x\n0,1,2\n30,3,4", "points = [[2, 1], [4, 3]]\ntiming = [0, 30]")]
    [InlineData("timing", "timing\n0\n12,5", "timing = [0, 12.5]")]
    [InlineData("timing", "x,y,crank angle\n1,2,0\n3,4,30", "timing = [0, 30]")]
    [InlineData("positions", "0,0\n30,10", "positions = [{ input = 0, output = 0 }, { input = 30, output = 10 }]")]
    [InlineData("positions", "x,OutputAngle,input_angle\n9,1,2", "positions = [{ input = 2, output = 1 }]")]
    [InlineData(
        "positions",
        "input,output,velocity (rad/rad),acceleration\n0,0,0.5,-0.1\n50,20,,",
        "positions = [{ acceleration = -0.1, input = 0, output = 0, velocity = 0.5 }, { input = 50, output = 20 }]")]
    public void UnitsAndOptionalColumnsAreRead(string key, string table, string expected) =>
        Assert.Contains(expected, Fold(key, table));

    [Theory]
    [InlineData("points", "x,y\n1,2\n\n3,\n", "data.csv:4: task.points: row 4, column 2: the cell for y is empty")]
    [InlineData("points", "x,y,note\n1,2,\"a\nb\"\n3,", "row 4, column 2: the cell for y is empty")]
    [InlineData("points", "1,\n3,4\n5,6", "row 1, column 2: the cell for y is empty")]
    [InlineData("points", "1,2O\n3,4\n5,6", "row 1, column 2: \"2O\" is not a number")]
    [InlineData("points", "x\ty\n1\t2\n#N/A\t4", "row 3, column 1: \"#N/A\" is not a number")]
    [InlineData("points", "x,y\n1,2\n3,NaN", "row 3, column 2: \"NaN\" is not a number")]
    [InlineData("points", "x,y\n1,2\n3,1e999", "data.csv:3: task.points[2].y")]
    [InlineData("points", "x\ty\n1,234\t2", "row 2, column 1: \"1,234\" is ambiguous")]
    [InlineData("points", "x;y\n1.234;2,5", "row 2, column 1: \"1.234\" is ambiguous")]
    [InlineData("points", "x;y\n1.5;2\n3;2,5", "row 3, column 2: \"2,5\" and \"1.5\" in row 2 have different decimal marks")]
    [InlineData("points", "x,y\n1,5,2,5\n", "row 2 has 4 cells, but the header has 2")]
    [InlineData("points", "no x y z\n1 2 3 4\n2 3 4", "row 3 has 3 of 4 cells")]
    [InlineData("points", "1,2,3\n4,5,6", "numbers stand in 3 columns, not 2")]
    [InlineData("points", "x,y,X\n1,2,3", "columns 1 and 3 are both x")]
    [InlineData("points", "x [mm],y [in]\n1,2", "y is in in, but other lengths are in mm")]
    [InlineData("points", "x,y,timing\n1,2,0\n3,4", "row 3, column 3: the cell for timing is empty")]
    [InlineData("points", "x,y\n", "no rows follow")]
    [InlineData("points", "", "no rows of numbers")]
    [InlineData("points", "\0\u0001\0\0\u0002", "not a text file")]
    [InlineData("poses", "x,y,tilt\n1,2,3", "row 1 looks like a header, but has no column called angle")]
    [InlineData("poses", "x,y,angle [grad]\n1,2,3", "angle can't be in the unit \"grad\"")]
    [InlineData("positions", "input,output,velocity [deg/s]\n1,2,3", "per radian of input")]
    public void ADoubtfulTableIsRefusedWithItsRowAndCause(string key, string table, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Fold(key, table)).Message);

    [Fact]
    public void AWorkbookGivesItsOneTableOrTheSheetNamed()
    {
        object?[][] untidy =
            [["Bucket"], [], [null, "Angle (deg)", "Y", "X"], [null, 0, 1, 1], [], [null, "-0,25", 0.5, 2], [null, 45, 1.5, 3]];
        Assert.Contains(Poses, Fold("poses", Xlsx.Of(("Notes", [["see the next sheet"]]), ("Data", untidy))));
        Assert.Contains(Poses, Fold("poses", Xlsx.Of(("Old", Cells[..2]), ("Poses", Cells))));

        byte[] two = Xlsx.Of(("Old", Cells[..2]), ("New one", Cells));
        Assert.Contains(Poses, Fold("poses", two, "#new one"));
        Assert.Contains(
            "\"Old\" and \"New one\" could each be the table", Assert.Throws<BadInputException>(() => Fold("poses", two)).Message);
        Assert.Contains(
            "#Data:5: task.poses: row 5, column 2: the cell for y is empty",
            Assert.Throws<BadInputException>(() => Fold("poses", Xlsx.Of(("Data", [.. Cells, [4, null, 90]])))).Message);
    }

    [Fact]
    public void TheSavedJobRunsWithoutTheDataFile()
    {
        Directory.CreateDirectory(workspace.PathOf("mes données"));
        File.WriteAllBytes(workspace.PathOf("mes données/poses à.xlsx"), Xlsx.Of(("Sheet1", Cells)));
        RunResult first = workspace.Run(MotionJob + @"poses = 'mes données\poses à.xlsx'");
        Directory.Delete(workspace.PathOf("mes données"), recursive: true);

        string row = Assert.Single(first.Rows).ToString();
        Assert.Equal(row, Assert.Single(workspace.Run(File.ReadAllText(Path.Combine(first.Folder, "_job.toml"))).Rows).ToString());
        Assert.Equal(row, Assert.Single(workspace.Run(MotionJob + Poses).Rows).ToString());
        Assert.Contains(":6: task.poses: there is no file \"gone.csv\"", workspace.Refusal(MotionJob + "poses = 'gone.csv'"));
    }

    [Fact]
    public void AJobMayHoldNoBreakSpaces() =>
        Assert.Contains(Poses, JobFile.Load(workspace.Write("job.toml", MotionJob + Poses.Replace(' ', '\u00A0'))).Text);

    [Fact]
    public void FilesPastTheLimitsAreRefused()
    {
        Assert.Contains(
            "limit of 32 MB", Assert.Throws<BadInputException>(() => Fold("points", new byte[JobLimits.FileBytes + 1])).Message);
        string rows = "x,y\n" + string.Concat(Enumerable.Repeat("1,2\n", 2 * JobLimits.Points));
        Assert.Contains("limit of 100,000 rows", Assert.Throws<BadInputException>(() => Fold("points", rows)).Message);
    }

    public void Dispose() => workspace.Dispose();

    private string Fold(string key, string table) => Fold(key, Encoding.UTF8.GetBytes(table));

    private string Fold(string key, byte[] table, string sheet = "")
    {
        File.WriteAllBytes(workspace.PathOf("data.csv"), table);
        return JobFile.Load(workspace.Write("job.toml", $"[task]\n{key} = 'data.csv{sheet}'")).Text;
    }
}
