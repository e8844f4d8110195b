using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace Linkage.Explore.Running;

/// <summary>The program, and the processor that it runs on.</summary>
internal static class Machine
{
    public static string Version =>
        typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The CPUs that Slurm has allotted, which it may not enforce, or else all that this process may use.</summary>
    public static int Cores => Allotted("SLURM_CPUS_PER_TASK") ?? Allotted("SLURM_CPUS_ON_NODE") ?? Environment.ProcessorCount;

    public static string Cpu
    {
        get
        {
            if (!X86Base.IsSupported)
            {
                return RuntimeInformation.ProcessArchitecture.ToString();
            }

            int[] brand = new int[12];
            for (int leaf = 0; leaf < 3; leaf++)
            {
                (brand[4 * leaf], brand[4 * leaf + 1], brand[4 * leaf + 2], brand[4 * leaf + 3]) =
                    X86Base.CpuId(unchecked((int)0x80000002) + leaf, 0);
            }

            return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(brand.AsSpan())).Trim('\0', ' ');
        }
    }

    private static int? Allotted(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out int cpus) && cpus > 0 ? cpus : null;
}
