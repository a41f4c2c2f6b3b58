using Quintum.Data;
using Quintum.Results;

namespace Quintum.Methods;

/// <summary>Reads a printed table with a row per transition.</summary>
internal static class RatioTable
{
    public static readonly TableLayout Layout = new("ratios by transition", ["transition"], [Measure.Ppr]);

    /// <summary>The rows in order of transition.</summary>
    public static (Transition Transition, TableRow Row)[] Rows(Table table)
    {
        (Transition Transition, TableRow Row)[] rows =
        [
            .. table.Rows.Select(row => (Transition: row.Transition(), row)).OrderBy(pair => pair.Transition.Order),
        ];
        foreach (var (before, after) in rows.Zip(rows.Skip(1)))
        {
            if (before.Transition.IsPooled || before.Transition.Order == after.Transition.Order)
                throw after.Row.Fault(
                    "transition",
                    $"{after.Transition} is already covered by {before.Transition} in row {before.Row.Line}"
                );
        }
        return rows;
    }

    /// <summary>The columns <c>transition</c> and <c>ppr</c>, with no parity skipped.</summary>
    public static Estimate[] Ratios(Table table)
    {
        var rows = Rows(table);
        foreach (var (before, after) in rows.Zip(rows.Skip(1)))
        {
            if (before.Transition != Transition.FirstUnion && after.Transition.Order > Math.Max(before.Transition.Order, 0) + 1)
                throw after.Row.Fault("transition", $"{after.Transition} follows {before.Transition}, so a ratio between them is missing");
        }
        return
        [
            .. rows.Select(pair => (table.Row with { Transition = pair.Transition }).Of(Measure.Ppr, pair.Row.Between(Measure.Ppr, 0, 1))),
        ];
    }
}
