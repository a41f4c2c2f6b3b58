namespace Quintum.Results;

/// <summary>The output table for programs. Users' scripts depend on the names and order of its columns.</summary>
internal static class Tidy
{
    private static readonly string[] OfEstimates =
    [
        "period",
        "transition",
        "measure",
        "at",
        "estimate",
        "se",
        "lower",
        "upper",
        "n",
        "flag",
    ];
    private static readonly string[] OfSpells =
    [
        "id",
        "transition",
        "start",
        "duration",
        "event",
        "age",
        "born",
        "interview",
        "weight",
        "cluster",
        "stratum",
        "stand_in",
    ];

    public static Grid Of(Result result) => Of(result, result.Estimates);

    public static Grid Of(Result result, IEnumerable<Estimate> rows) =>
        new(Header(result.GroupColumns, OfEstimates), rows.Select(row => Cells(row, row.Group)));

    public static Grid Of(IReadOnlyList<Result> results) => Of([.. results.Select(result => (result, result.Estimates.AsEnumerable()))]);

    /// <summary>The rows of several methods, with a first column that says which.</summary>
    public static Grid Of(IReadOnlyList<(Result Result, IEnumerable<Estimate> Rows)> parts)
    {
        string[] groups = [.. parts.SelectMany(part => part.Result.GroupColumns).Distinct()];
        return new Grid(
            ["method", .. Header(groups, [.. OfEstimates, "method"]).SkipLast(1)],
            from part in parts
            from row in part.Rows
            let named = groups.Select(name =>
                part.Result.GroupColumns.Zip(row.Group).FirstOrDefault(pair => pair.First == name).Second ?? Estimate.WholeSample
            )
            select (Datum[])[Wording.Hyphenated(part.Result.Method.ToString()), .. Cells(row, named)]
        );
    }

    public static Grid Of(IReadOnlyList<SpellList> lists) =>
        new(
            Header(lists[0].GroupColumns, OfSpells),
            from list in lists
            from spell in list
            select (Datum[])
                [
                    list.Survey,
                    .. spell.Group.Select(name => (Datum)name),
                    spell.Id,
                    spell.Transition.ToString(),
                    spell.Start.CenturyMonth,
                    spell.Duration,
                    spell.Closed ? 1 : 0,
                    (spell.Start.CenturyMonth - spell.Born.CenturyMonth) / 12.0,
                    spell.Born.CenturyMonth,
                    spell.Interview.CenturyMonth,
                    spell.Weight,
                    spell.Cluster,
                    spell.Stratum,
                    spell.IsStandIn ? 1 : 0,
                ]
        );

    /// <summary>The flags as the <c>flag</c> column spells them, with a space between them.</summary>
    public static string Flags(Caveats caveats) =>
        caveats == Caveats.None ? "" : Wording.Hyphenated(caveats.ToString()).Replace(", -", " ", StringComparison.Ordinal);

    /// <summary>A group variable that has the name of a fixed column gets <c>by_</c> before it.</summary>
    private static string[] Header(IEnumerable<string> groups, string[] columns) =>
        [
            "survey",
            .. groups.Select(name => columns.Append("survey").Contains(name, StringComparer.OrdinalIgnoreCase) ? $"by_{name}" : name),
            .. columns,
        ];

    private static Datum[] Cells(Estimate row, IEnumerable<string> group) =>
        [
            row.Survey,
            .. group.Select(name => (Datum)name),
            row.Period,
            row.Transition?.ToString(),
            row.Measure,
            row.At,
            row.Value,
            row.StandardError,
            row.Lower,
            row.Upper,
            (double?)row.N,
            Flags(row.Caveats),
        ];
}
