namespace Quintum.Data.Formats;

/// <summary>Where a variable stands in a fixed-width record; lines and positions count from 0.</summary>
internal sealed record FixedField(
    string Name,
    string Label,
    int Line,
    int Start,
    int Width,
    bool IsText,
    int ImpliedDecimals = 0,
    string? LabelSet = null
)
{
    /// <summary>What every number is divided by, whether or not it has a decimal point.</summary>
    public double Divisor { get; init; } = 1;

    /// <summary>The code that reads as missing; NaN if there is none.</summary>
    public double NotApplicable { get; init; } = double.NaN;

    /// <summary>Whether a cell that is no number is kept as text, where the dictionary gives no types.</summary>
    public bool MayHoldText { get; init; }

    /// <summary>Value labels that the dictionary itself gives.</summary>
    public Dictionary<double, string>? Labels { get; init; }
}

/// <summary>What any kind of dictionary says of fixed-width data.</summary>
/// <param name="Fields">The variables.</param>
/// <param name="Lines">The number of lines in a record.</param>
/// <param name="HeadLines">The number of lines before the first record.</param>
internal sealed record FixedLayout(List<FixedField> Fields, int Lines = 1, int HeadLines = 0)
{
    /// <summary>What to tell the user of parts that were not followed.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the dictionary is itself the do-file with the labels.</summary>
    public bool HoldsLabelCommands { get; init; }

    /// <summary>Reads a Stata dictionary, a do-file with an <c>infix</c> command, or a WFS dictionary.</summary>
    public static FixedLayout Read(string name, string text)
    {
        if (StataDictionary.Recognises(text))
            return new StataDictionary(name, text).Layout;
        if (InfixDoFile.Recognises(text))
            return new InfixDoFile(name, text).Layout;
        if (WfsDictionary.Recognises(text))
            return new WfsDictionary(name, text).Layout;
        throw new BadDataException(
            $"{name}: this is no Stata dictionary, or it is truncated: expected 'infix dictionary {{ … }}', "
                + "'infile dictionary { … }', a do-file whose 'infix' command lists the variables, or a WFS dictionary."
        );
    }
}
