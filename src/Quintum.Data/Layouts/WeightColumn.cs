using System.Text.RegularExpressions;
using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>Reads the sampling weights, and warns if none are used though a column looks as if it held them.</summary>
internal static partial class WeightColumn
{
    /// <summary>The weights as written; null, with a note, if no column plays that role.</summary>
    public static Column? Of(Roles roles, List<string> notes)
    {
        var names = roles.Women;
        if (!roles.Has(Role.Weight))
        {
            string[] likely = [.. names.File.Columns.Where(LooksLikeWeight).Select(column => column.Name).Except(roles[Role.Factor])];
            notes.Add(
                likely.Length == 0 && roles.Map[Role.Weight] is null ? "No weights were found, so every woman counts once."
                : roles.Map[Role.Weight] is not null ? "No weights are used, so every woman counts once."
                : $"No weights are used, so every woman counts once, but the file may have them in {Wording.List(likely, 6)}. Name them "
                    + "with `Map` weight=COLUMN, or end this warning with `Map` weight=none."
            );
            return null;
        }

        var column = names.Numbers(roles[Role.Weight][0]);
        if (roles.Map[Role.Weight] is null && IsOfBody(column.Info))
            throw new BadDataException(
                $"{names.File.Name}: {column.Name} is labelled {Wording.Quote(column.Info.Label)}, so it seems to be no sampling weight. "
                    + "Name that with `Map` weight=COLUMN, or give `Map` weight=none."
            );
        foreach (int row in column.TextRows())
            throw names.File.Fault(column, row, $"the weight {Wording.Quote(column.Show(row))} is not a number.");
        return column;
    }

    private static bool LooksLikeWeight(ColumnInfo column)
    {
        bool isCalledSo = WeightName().IsMatch(column.Name) || LabelText.Has(column.Label, "weight", "weights", "expansion", "pondération");
        return isCalledSo && !IsOfBody(column) && !LabelText.Has($"{column.Name} {column.Label}", "birth", "birthweight", "height");
    }

    private static bool IsOfBody(ColumnInfo column) => LabelText.Has(column.Label, "body", "kg", "kilos", "kilograms", "grams", "pounds");

    [GeneratedRegex(
        "weight|wgt|wght|^wt|wt$|^i?pond|^peso|^poids|^fexp|^fac_?exp|^factor|^mult",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WeightName();
}
