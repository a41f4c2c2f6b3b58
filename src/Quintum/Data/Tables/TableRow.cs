namespace Quintum;

/// <summary>A row of a <see cref="Table"/>, whose faults name the file, the row and the column.</summary>
internal sealed record TableRow(Table Table, int Line, string[] Cells)
{
    public string? OptionalText(string column) =>
        Cells.ElementAtOrDefault(Table.IndexOf(column))?.Trim() is { Length: > 0 } text ? text : null;

    public string Text(string column) => OptionalText(column) ?? throw Fault(column, "the cell is empty");

    public double? OptionalNumber(string column) =>
        OptionalText(column) switch
        {
            null => null,
            var text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e15 =>
                value,
            var text => throw Fault(column, $"{Wording.Quote(text)} is not a number"),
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

    public BadDataException Fault(string column, string cause) => new($"{Table.Name}, row {Line}, column '{column}': {cause}.");
}
