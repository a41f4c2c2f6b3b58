using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>Collects a column's cells, row by row, in the smallest form that holds them.</summary>
internal sealed class ColumnBuilder
{
    private readonly List<Chunk> _chunks = [];
    private short[] _small = GC.AllocateUninitializedArray<short>(Chunk.Rows);
    private double[]? _wide;
    private char[] _text = [];
    private int[]? _textEnds;
    private int _textLength;
    private int _count;

    /// <summary>Adds a number, or NaN for a missing cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (_count == Chunk.Rows)
            Flush();
        if (_wide is not null)
        {
            _wide[_count++] = value;
            return;
        }

        int whole = double.ConvertToIntegerNative<int>(value);
        int ifMissing = -Branchless.OneIf(double.IsNaN(value));
        if ((ifMissing | Branchless.OneIf(whole == value & Math.Abs(value) <= short.MaxValue)) != 0)
            _small[_count++] = (short)((whole & ~ifMissing) | (Chunk.Missing & ifMissing));
        else
            Widen()[_count++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMissing()
    {
        if (_count == Chunk.Rows)
            Flush();
        if (_wide is not null)
            _wide[_count++] = double.NaN;
        else
            _small[_count++] = Chunk.Missing;
    }

    /// <summary>Reserves cells for the caller to fill, in a column of 16-bit numbers only. They must all fall in one chunk.</summary>
    public Span<short> AddSmall(int count)
    {
        if (_count == Chunk.Rows)
            Flush();
        _count += count;
        return _small.AsSpan(_count - count, count);
    }

    /// <summary>Adds whole numbers, missing if above <paramref name="highest"/>. They must not straddle two chunks.</summary>
    public void AddWhole(ReadOnlySpan<int> values, int highest)
    {
        if (_count == Chunk.Rows)
            Flush();
        if (_wide is not null)
        {
            var cells = _wide.AsSpan(_count, values.Length);
            for (int i = 0; i < cells.Length; i++)
                cells[i] = values[i] <= highest ? values[i] : double.NaN;
            _count += values.Length;
        }
        else if (!values.ContainsAnyExceptInRange(-short.MaxValue, short.MaxValue))
        {
            var cells = AddSmall(values.Length);
            for (int i = 0; i < cells.Length; i++)
                cells[i] = (short)values[i];
        }
        else
        {
            foreach (int value in values)
                Add(value <= highest ? value : double.NaN);
        }
    }

    public void AddText(ReadOnlySpan<char> text)
    {
        AddMissing();
        SetText(text);
    }

    /// <summary>Adds the text in the first bytes of <paramref name="bytes"/>. It is faster if more follow.</summary>
    public void AddText(ReadOnlySpan<byte> bytes, int width, TextDecoder decoder)
    {
        AddMissing();
        if (ShortText.TryDecode(bytes, width, RoomForText(ShortText.Room)) is { } length)
            EndText(length);
        else
            SetText(TextDecoder.Trim(bytes[..width]), decoder);
    }

    public void AddText(ReadOnlySpan<byte> bytes, TextDecoder decoder)
    {
        AddMissing();
        SetText(TextDecoder.Trim(bytes), decoder);
    }

    /// <summary>Adds the cells of another builder, and leaves that one empty.</summary>
    public void TakeFrom(ColumnBuilder later)
    {
        later._chunks.ForEach(Add);
        later._chunks.Clear();
        later.FillTextEnds();
        Add(new Chunk(later._count, later._wide is null ? later._small : null, later._wide, later._text, later._textEnds));
        later.StartChunk();
    }

    public Chunk[] Finish()
    {
        if (_count > 0)
            Flush();
        return [.. _chunks];
    }

    public static ColumnBuilder[] For(int columns) => [.. Enumerable.Range(0, columns).Select(_ => new ColumnBuilder())];

    private void Add(Chunk chunk)
    {
        for (int first = 0, count; first < chunk.Count; first += count)
        {
            if (_count == Chunk.Rows)
                Flush();
            count = Math.Min(chunk.Count - first, Chunk.Rows - _count);
            AddNumbers(chunk, first, count);
            AddTexts(chunk, first, count);
            _count += count;
        }
    }

    private void AddNumbers(Chunk chunk, int first, int count)
    {
        if (chunk.Wide is not null || _wide is not null)
            chunk.CopyNumbers(first, (_wide ?? Widen()).AsSpan(_count, count));
        else
            chunk.CopySmall(first, _small.AsSpan(_count, count));
    }

    private void AddTexts(Chunk chunk, int first, int count)
    {
        if (chunk.TextEnds is not { } ends)
            return;
        int start = first == 0 ? 0 : ends[first - 1];
        var text = chunk.Text.AsSpan(start..ends[first + count - 1]);
        if (text.IsEmpty)
            return;
        text.CopyTo(RoomForText(text.Length));
        _textEnds ??= new int[Chunk.Rows];
        for (int i = 0; i < count; i++)
            _textEnds[_count + i] = _textLength + ends[first + i] - start;
        _textLength += text.Length;
    }

    private void SetText(ReadOnlySpan<byte> bytes, TextDecoder decoder)
    {
        var room = RoomForText(bytes.Length);
        int allBits = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            allBits |= bytes[i];
            room[i] = (char)bytes[i];
        }
        if (char.IsAscii((char)allBits))
            EndText(bytes.Length);
        else
            SetText(decoder.Decode(bytes));
    }

    private void SetText(ReadOnlySpan<char> text)
    {
        text.CopyTo(RoomForText(text.Length));
        EndText(text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> RoomForText(int length)
    {
        if (_text.Length - _textLength < length)
            Array.Resize(ref _text, Math.Max(2 * _text.Length, Math.Max(Chunk.Rows, checked(_textLength + length))));
        return _text.AsSpan(_textLength, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndText(int length)
    {
        if (length > 0)
            (_textEnds ??= new int[Chunk.Rows])[_count - 1] = _textLength += length;
    }

    private double[] Widen()
    {
        _wide = GC.AllocateUninitializedArray<double>(Chunk.Rows);
        for (int i = 0; i < _count; i++)
            _wide[i] = _small[i] == Chunk.Missing ? double.NaN : _small[i];
        return _wide;
    }

    private void Flush()
    {
        short[]? small = null;
        var cells = _small.AsSpan(0, _wide is null ? _count : 0);
        var sparse = SparseCells.TryPack(cells);
        if (sparse is null && cells.ContainsAnyExcept(Chunk.Missing))
        {
            small = _small;
            _small = GC.AllocateUninitializedArray<short>(Chunk.Rows);
        }
        FillTextEnds();
        var (text, ends) = _textEnds is null ? default : TextToKeep(_textEnds);
        _chunks.Add(new Chunk(_count, small, _wide, text, ends) { Sparse = sparse });
        StartChunk();
    }

    /// <summary>A text that is the same in every row, as a survey's code is, is kept once.</summary>
    private (char[]? Text, int[]? Ends) TextToKeep(int[] ends) =>
        _chunks is [.., { Text: { } before } last]
        && _text.AsSpan(0, _textLength).SequenceEqual(before)
        && ends.SequenceEqual(last.TextEnds)
            ? (before, last.TextEnds)
            : (_text[.._textLength], ends);

    /// <summary>A cell without text ends where the one before it does.</summary>
    private void FillTextEnds()
    {
        for (int i = 1; _textEnds is not null && i < _count; i++)
            _textEnds[i] = Math.Max(_textEnds[i], _textEnds[i - 1]);
    }

    private void StartChunk()
    {
        _count = 0;
        _wide = null;
        _textEnds = null;
        _textLength = 0;
    }
}
