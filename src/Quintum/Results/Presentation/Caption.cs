namespace Quintum.Results;

/// <summary>Completes the title of a table or chart with the years that its rows cover and the condition that selected them.</summary>
internal static class Caption
{
    private const int MostNamed = 4;

    public static string Of(string title, IEnumerable<Estimate> rows)
    {
        Estimate[] kinds =
        [
            .. rows.SelectMany(row => row.Earlier is { } earlier ? new[] { row, earlier } : [row])
                .DistinctBy(row => (row.Survey, row.Period, row.Scope)),
        ];
        List<string> added = [];
        foreach (var alike in kinds.Where(IsDatedInWords).GroupBy(row => row.Scope!.When!))
        {
            string dated = alike.Key + InParentheses(alike);
            if (title.Contains(alike.Key, StringComparison.Ordinal))
                title = title.Replace(alike.Key, dated, StringComparison.Ordinal);
            else
                added.Add(dated);
        }

        YearRange[] periods = [.. kinds.Where(row => !IsDatedInWords(row)).Select(row => row.Years).OfType<YearRange>().Distinct()];
        YearRange[] named = periods.Length > 2 ? [Spanning(periods)] : [.. periods.OrderBy(years => years.First)];
        added.AddRange(named.Select(years => years.ToString()).Where(years => !title.Contains(years, StringComparison.Ordinal)));

        string when = added.Count == 0 ? "" : $", {string.Join(" and ", added.Distinct())}";
        string? condition = kinds.Select(row => row.Scope?.Condition).FirstOrDefault(text => text is not null);
        return title + when + (condition is null ? "" : $", where {condition}");
    }

    /// <summary>Whether the caption uses the words of the row's scope: the row has no calendar years, or the words name them.</summary>
    private static bool IsDatedInWords(Estimate row) =>
        row.Scope?.When is { } when && (row.Years is null || when.Contains(row.Period!, StringComparison.Ordinal));

    /// <summary>The calendar years that the rows cover, in parentheses; by survey if there are a few and their years differ.</summary>
    private static string InParentheses(IEnumerable<Estimate> rows)
    {
        (string Survey, YearRange Years)[] dated =
        [
            .. rows.Where(row => row.Scope!.Years is not null).Select(row => (row.Survey, row.Scope!.Years!.Value)).Distinct(),
        ];
        if (dated.Length == 0)
            return "";
        return dated.Length > MostNamed || dated.All(survey => survey.Years == dated[0].Years)
            ? $" ({Spanning([.. dated.Select(survey => survey.Years)])})"
            : $" ({string.Join("; ", dated.Select(survey => $"{survey.Survey}: {survey.Years}"))})";
    }

    private static YearRange Spanning(YearRange[] periods) => new(periods.Min(years => years.First), periods.Max(years => years.Last));
}
