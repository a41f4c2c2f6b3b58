namespace Quintum.Results;

/// <summary>A cell for a program to read: a number, a text, or neither.</summary>
internal readonly record struct Datum(string? Text, double? Number)
{
    public static implicit operator Datum(string? text) => new(string.IsNullOrEmpty(text) ? null : text, null);

    public static implicit operator Datum(double? number) => new(null, number is { } value && double.IsFinite(value) ? value : null);
}

/// <summary>Named columns of data at full precision.</summary>
internal sealed record Grid(IReadOnlyList<string> Columns, IEnumerable<Datum[]> Rows);
