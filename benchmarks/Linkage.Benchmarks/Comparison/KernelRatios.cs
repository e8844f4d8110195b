using System.Diagnostics;
using System.Reflection;
using BenchmarkDotNet.Attributes;
using Linkage.Explore.Studies;

namespace Linkage.Benchmarks.Comparison;

/// <summary>
/// The BenchmarkDotNet cases against each other, timed in this process: the widest lanes against one, and the two writers.
/// </summary>
internal static class KernelRatios
{
    public static IEnumerable<Ratio> Measure(bool quick)
    {
        double seconds = quick ? 0 : 1;
        Type[] cases = typeof(KernelRatios).Assembly.GetExportedTypes();
        foreach (Type type in cases.Where(type => type.GetProperty("Lanes") is not null).OrderBy(type => type.Name))
        {
            object narrow = SetUp(type, 1), wide = SetUp(type, Sweeper.WidestLanes);
            foreach (MethodInfo method in type.GetMethods().Where(method => method.IsDefined(typeof(BenchmarkAttribute))))
            {
                (double one, double widest) = Time((narrow, method), (wide, method), seconds);
                yield return new(
                    $"{type.Name[..^"Benchmarks".Length]}.{method.Name}: the widest lanes against one",
                    one / widest,
                    $"{widest:#,0.0#} ns; {one:#,0.0#} ns");
            }
        }

        using var writers = (WriterBenchmarks)SetUp(typeof(WriterBenchmarks), 1);
        (object, MethodInfo) Writer(string name) => (writers, typeof(WriterBenchmarks).GetMethod(name)!);
        (double alone, double engine) = Time(Writer(nameof(writers.ParquetNetAlone)), Writer(nameof(writers.Engine)), 3 * seconds);
        yield return new("writing a row against Parquet.Net alone", alone / engine, $"{engine:0} ns; {alone:0} ns");
    }

    /// <summary>Any other parameter takes its first value.</summary>
    private static object SetUp(Type type, int lanes)
    {
        object instance = Activator.CreateInstance(type)!;
        foreach (PropertyInfo property in type.GetProperties())
        {
            property.SetValue(instance, property.Name == "Lanes" ? lanes : property.GetCustomAttribute<ParamsAttribute>()!.Values[0]);
        }

        type.GetMethods().Single(method => method.IsDefined(typeof(GlobalSetupAttribute))).Invoke(instance, null);
        return instance;
    }

    /// <summary>The least nanoseconds for an operation of each. They take turns, so that a slow spell of the machine meets both.</summary>
    private static (double, double) Time((object, MethodInfo) first, (object, MethodInfo) second, double seconds)
    {
        (double a, double b) = (Once(first), Once(second));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
        {
            (a, b) = (Math.Min(a, Once(first)), Math.Min(b, Once(second)));
        }

        return (a, b);
    }

    private static double Once((object Instance, MethodInfo Method) call)
    {
        int calls = 0;
        var clock = Stopwatch.StartNew();
        for (; clock.ElapsedMilliseconds < 5; calls++)
        {
            (call.Method.Invoke(call.Instance, null) as Task)?.Wait();
        }

        return clock.Elapsed.TotalNanoseconds / calls / call.Method.GetCustomAttribute<BenchmarkAttribute>()!.OperationsPerInvoke;
    }
}
