namespace Linkage.Benchmarks;

/// <summary>Files of the checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string PathOf(string name)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Linkage.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The benchmarks must run from inside the checkout.");
        }

        return Path.Combine(folder.FullName, name);
    }
}
