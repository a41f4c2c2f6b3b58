namespace Quintum;

/// <summary>Picks the DHS all-women factor that suits a selection of an ever-married sample.</summary>
internal static class AllWomenFactors
{
    public const string Total = "awfactt";

    public static readonly string[] Names = [Total, "awfactu", "awfactr", "awfacte", "awfactw"];

    /// <summary>A factor of 100 is 1; anything less, or missing, is not a factor.</summary>
    public static bool IsFactor(double value) => value is >= 100 and < 1e7;

    public static double[]? For(Survey survey, Variable[] selectedOn, List<string> notes)
    {
        if (survey.Coverage != Coverage.EverMarriedWithFactors)
            return null;
        // Every factor is specific to her age already.
        selectedOn = Array.FindAll(selectedOn, variable => variable.Origin.ToLowerInvariant() is not ("v011" or "v012" or "v013"));
        string?[] wanted = [.. selectedOn.Select(variable => FactorOf(variable.Origin)).Distinct()];
        if (wanted is [{ } name] && survey.Variables.Find(name) is { IsText: false } own && own.Values.All(IsFactor))
            return own.Values;
        if (selectedOn.Length > 0)
        {
            notes.Add(
                $"The file has no all-women factor for {string.Join(" by ", selectedOn.Select(v => v.Name).Distinct())}, so {Total} is used: "
                    + "first unions, first births, totals and rates assume that these women marry at the same ages as the whole sample."
            );
        }
        return survey.Variables[Total].Values;
    }

    private static string? FactorOf(string variable) =>
        variable.ToLowerInvariant() switch
        {
            "v025" or "v102" => "awfactu",
            "v024" or "v101" => "awfactr",
            "v106" => "awfacte",
            "v190" => "awfactw",
            _ => null,
        };
}
