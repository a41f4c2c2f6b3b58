namespace Quintum.Data;

/// <summary>A row of a <see cref="Table"/>, whose faults name the file, the row and the column.</summary>
internal sealed record TableRow(Table Table, int Line, string[] Cells)
{
    /// <summary>Null if the text is no number.</summary>
    public static double? AsNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e15 ? value : null;

    /// <summary>Null for an empty cell.</summary>
    public string? TextAt(int place) => Cells.ElementAtOrDefault(place)?.Trim() is { Length: > 0 } text ? text : null;

    public string? OptionalText(string column) => TextAt(Table.IndexOf(column));

    public string Text(string column) => OptionalText(column) ?? throw Fault(column, "the cell is empty");

    public double? OptionalNumber(string column) =>
        OptionalText(column) is { } text ? AsNumber(text) ?? throw Fault(column, $"{Wording.Quote(text)} is not a number") : null;

    /// <summary>
    /// A count or a rate as statistical offices print it, with a dash for zero; null if the cell is empty or marked as not available.
    /// </summary>
    public double? Amount(string column) =>
        OptionalText(column) switch
        {
            null or "." or ".." or "..." or "…" or ":" or "NA" or "#N/A" => null,
            "-" or "–" or "—" or "Z" or "(Z)" => 0,
            [.. var percentage, '%'] when AsNumber(percentage) is >= 0 and var value => value,
            _ => NonNegative(column),
        };

    public double Number(string column) => OptionalNumber(column) ?? throw Fault(column, "the cell is empty");

    public double NonNegative(string column) =>
        Number(column) is >= 0 and var value ? value : throw Fault(column, $"{Text(column)} is negative");

    public double Between(string column, double least, double most) =>
        Number(column) is var value && value >= least && value <= most
            ? value
            : throw Fault(column, Invariant($"{Text(column)} is outside [{least}, {most}]"));

    public Transition Transition(string column = "transition") =>
        Quintum.Transition.TryParse(Text(column), out var transition)
            ? transition
            : throw Fault(
                column,
                $"{Wording.Quote(Text(column))} is not a transition such as M-1, 2-3 or 7+ (a spreadsheet may have turned it into a date)"
            );

    public BadDataException Fault(string column, string cause) =>
        new($"{Table.Name}, row {Line}, column '{Table.Headings[Table.IndexOf(column)]}': {cause}.");
}
