using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace Linkage.Explore.Running;

/// <summary>What the manifest records of the program and the processor.</summary>
internal static class Machine
{
    public static string Version => typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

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
                (brand[4 * leaf], brand[4 * leaf + 1], brand[4 * leaf + 2], brand[4 * leaf + 3]) = X86Base.CpuId(unchecked((int)0x80000002) + leaf, 0);
            }

            return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(brand.AsSpan())).Trim('\0', ' ');
        }
    }
}
