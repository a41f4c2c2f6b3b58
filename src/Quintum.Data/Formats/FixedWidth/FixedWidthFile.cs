namespace Quintum.Data.Formats;

/// <summary>Fixed-width data, described by a dictionary and perhaps labelled by a do-file.</summary>
internal sealed class FixedWidthFile : DataFile
{
    private readonly FixedLayout _dictionary;
    private readonly DoFileLabels _labels;
    private readonly TextDecoder _decoder;

    public FixedWidthFile(ByteSource data, ByteSource dictionary, ByteSource? doFile, FormatOptions options)
        : base(data)
    {
        _decoder = new TextDecoder(TextDecoder.ChosenIn(options));
        string text = _decoder.ReadAll(dictionary);
        _dictionary = FixedLayout.Read(dictionary.Name, text);
        if (_dictionary.HoldsLabelCommands)
            doFile = null;
        _labels = new DoFileLabels(
            _dictionary.HoldsLabelCommands ? text
            : doFile is null ? ""
            : _decoder.ReadAll(doFile)
        );
        Columns = [.. _dictionary.Fields.Select(field => new ColumnInfo(field.Name, _labels.LabelOf(field.Name) ?? field.Label))];
        Companions = doFile is null ? [dictionary] : [dictionary, doFile];
        Format = $"fixed-width, with {string.Join(" and ", Companions.Select(file => file.FileName))}";
    }

    public override string Format { get; }

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<ByteSource> Companions { get; }

    public override IEnumerable<string?> Notes => [_decoder.Note, _dictionary.Note];

    protected override string RowWord => "record";

    /// <summary>The file with its dictionary, given or found beside it; null if it should be read as CSV.</summary>
    public static FixedWidthFile? TryOpen(ByteSource data, FormatOptions options)
    {
        if (data.Extension is ".DCT" or ".DO")
            throw new BadDataException($"{data.Name}: this describes the data but does not hold them. Name the .dat file instead.");
        if (options.Dictionary is null && data.Extension is ".CSV" or ".TSV")
            return null;

        ByteSource? Beside(ByteSource file, string extension) =>
            file.Neighbours()
                .Where(other => other.Extension == extension && Core(other.Stem) == Core(file.Stem))
                .MaxBy(other => other.Name.AsSpan().CommonPrefixLength(file.Name));
        if ((options.Dictionary is { } path ? ByteSource.OnDisk(path) : Beside(data, ".DCT")) is { } dictionary)
            return new FixedWidthFile(data, dictionary, Beside(dictionary, ".DO") ?? Beside(data, ".DO"), options);
        // A do-file beside any other kind of text file is more likely the user's own script than a dictionary.
        if (data.Extension is ".DAT" or ".RAW" && Beside(data, ".DO") is { } doFile && IsDictionary(doFile))
            return new FixedWidthFile(data, doFile, null, options);
        if (data.Extension != ".DAT" || IsDelimited(data.Head(4096)))
            return null;
        throw new BadDataException(
            data.Neighbours().Any(other => other.Extension == ".DCF" && Core(other.Stem) == Core(data.Stem)) || IsHierarchical(data)
                ? $"{data.Name}: this is a hierarchical DHS file, with several kinds of record. Download the women's file (individual "
                    + "recode, IR) as Stata (DT), SPSS (SV) or flat (FL) instead."
                : $"{data.Name}: fixed-width data need their Stata dictionary. "
                    + $"Put {data.Stem}.dct (from IPUMS, {data.Stem}.do) beside the file, or name it with `Dictionary`."
        );
    }

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        FixedField[] fields = [.. wanted.Select(column => _dictionary.Fields[column.Index])];
        int[] lengths =
        [
            .. Enumerable.Range(0, _dictionary.Lines).Select(line => _dictionary.Fields.Max(f => f.Line == line ? f.Start + f.Width : 0)),
        ];
        var builders = ColumnBuilder.For(fields.Length);
        using var lines = new LineReader(Source);
        int part = 0;
        int rows = 0;
        bool allFull = true;
        while (lines.Next(out var line))
        {
            // Old files end with the DOS end-of-file mark.
            if (lines.Number <= _dictionary.HeadLines || (part == 0 && line.Trim(" \u001A"u8).IsEmpty))
                continue;
            if (line.Length < lengths[part] && !lines.Ended && (allFull || line.EndsWith((byte)' ')) && rows > 0)
                throw Fault(lines, "the file is truncated in the middle of a record. Download it again");
            allFull &= line.Length >= lengths[part];
            for (int i = 0; i < fields.Length; i++)
            {
                if (fields[i].Line == part)
                    Add(fields[i], line, lines, builders[i]);
            }
            if ((part = (part + 1) % lengths.Length) == 0)
                Limits.CheckRows(Name, ++rows);
        }
        if (part != 0)
            throw Fault(lines, "the file is truncated in the middle of a record. Download it again");
        return [.. Finish(wanted, builders).Select((column, i) => column with { Labels = LabelsOf(fields[i]) })];
    }

    private static bool IsDictionary(ByteSource doFile) => InfixDoFile.Recognises(new TextDecoder(null).ReadAll(doFile));

    private static bool IsDelimited(ReadOnlySpan<byte> head) => head.ContainsAny(",;\t"u8) || head.StartsWith((byte)'"');

    /// <summary>NSFG names its pairs like 2011_2013_FemRespData.dat and 2011_2013_FemRespSetup.dct.</summary>
    private static string Core(string stem) =>
        stem.ToUpperInvariant() is var upper && upper.EndsWith("DATA", StringComparison.Ordinal) ? upper[..^4]
        : upper.EndsWith("SETUP", StringComparison.Ordinal) ? upper[..^5]
        : upper;

    /// <summary>DHS names a hierarchical file like KEIR70.DAT, where the flat one is KEIR70FL.DAT.</summary>
    private static bool IsHierarchical(ByteSource data) =>
        data.Stem.Length == 6 && data.Stem[2..4].Equals("IR", StringComparison.OrdinalIgnoreCase);

    private Dictionary<double, string>? LabelsOf(FixedField field) =>
        field.Labels is { Count: > 0 } own
            ? own.Where(label => label.Key != field.NotApplicable).ToDictionary()
            : _labels.ValueLabelsOf(field);

    private void Add(FixedField field, ReadOnlySpan<byte> line, LineReader lines, ColumnBuilder builder)
    {
        var cell = field.Start < line.Length ? line[field.Start..Math.Min(line.Length, field.Start + field.Width)].Trim((byte)' ') : [];
        if (field.IsText)
        {
            builder.AddText(cell, _decoder);
        }
        else if (cell is [] or [(byte)'.'] or [(byte)'.', >= (byte)'a' and <= (byte)'z'])
        {
            builder.AddMissing();
        }
        else if (field.Start + field.Width > line.Length && !lines.Ended)
        {
            throw Fault(lines, $"the file is truncated in the middle of {field.Name}. Download it again");
        }
        else if (
            Cells.TryWhole(cell, out double value)
            || (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value))
        )
        {
            if (field.ImpliedDecimals > 0 && !cell.Contains((byte)'.'))
                value /= Math.Pow(10, field.ImpliedDecimals);
            if (field.Divisor != 1)
                value /= field.Divisor;
            if (Cells.IsTooLong(value) && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
                builder.AddText(cell, _decoder);
            else
                builder.Add(value == field.NotApplicable ? double.NaN : value);
        }
        else if (field.MayHoldText)
        {
            builder.AddText(cell, _decoder);
        }
        else
        {
            throw Fault(
                lines,
                $"{field.Name}, at character {field.Start + 1}, is {Wording.Quote(_decoder.Decode(cell))}, not a number. Check that the "
                    + "dictionary belongs to this "
                    + "file; of DHS files it must be the flat one (FL), not the hierarchical one"
            );
        }
    }

    private BadDataException Fault(LineReader lines, string cause) => new(Invariant($"{Name}, line {lines.Number}: {cause}."));
}
