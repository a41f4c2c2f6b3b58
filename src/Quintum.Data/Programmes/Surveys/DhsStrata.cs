namespace Quintum.Data.Programmes;

/// <summary>The DHS Program's list of the surveys whose strata are not v022 (Assaf and MacQuarrie), which is in strata.csv.</summary>
internal static class DhsStrata
{
    private static readonly Entry[] Entries = ReadEntries();

    /// <summary>The country-specific columns, whose names start with s, that any survey in the list uses for its strata.</summary>
    public static IEnumerable<string> OwnColumns => Entries.SelectMany(entry => entry.Strata.Split('+')).Where(name => name[0] == 's');

    /// <summary>
    /// The strata listed for a survey, as <c>a+b</c>; null if it is not listed. An entry for its year wins over one without years.
    /// </summary>
    public static string? Of(string code, int year)
    {
        // The list gives a survey of the first phase by its country alone, and some files add 0 or 1.
        string key = code is [_, _, '0' or '1'] ? code[..2] : code;
        var own = Array.FindAll(Entries, entry => entry.Code.Equals(key, StringComparison.OrdinalIgnoreCase));
        var dated = Array.Find(own, entry => entry.Years is { } years && years.First <= year && year <= years.Last);
        return (dated ?? Array.Find(own, entry => entry.Years is null))?.Strata;
    }

    private static Entry[] ReadEntries()
    {
        using var text = new StreamReader(typeof(DhsStrata).Assembly.GetManifestResourceStream("dhs-strata.csv")!);
        return
        [
            .. text.ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new Entry(cells[0], YearsIn(cells[1]), cells[2])),
        ];
    }

    private static (int First, int Last)? YearsIn(string cell) =>
        cell.Split('-') is [var first, var last]
            ? (int.Parse(first, CultureInfo.InvariantCulture), int.Parse(last, CultureInfo.InvariantCulture))
            : null;

    private sealed record Entry(string Code, (int First, int Last)? Years, string Strata);
}
