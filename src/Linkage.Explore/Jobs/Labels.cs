using System.Text;

namespace Linkage.Explore.Jobs;

/// <summary>How jobs and results spell an enum's members: CrankRocker is crank-rocker.</summary>
internal static class Labels
{
    /// <summary>The labels, indexed by the members' numbers.</summary>
    public static string[] Of<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetNames<TEnum>(), Spell);

    public static string Of(Enum value) => Spell(value.ToString());

    public static TEnum Parse<TEnum>(string label)
        where TEnum : struct, Enum => (TEnum)(object)Array.IndexOf(Of<TEnum>(), label);

    private static string Spell(string name)
    {
        var label = new StringBuilder();
        foreach (char letter in name.Replace("Zero", "0", StringComparison.Ordinal))
        {
            label.Append(char.IsUpper(letter) && label.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return label.ToString();
    }
}
