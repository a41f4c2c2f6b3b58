using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Quintum.Data;

/// <summary>Collects a column's cells, row by row, in the smallest form that holds them.</summary>
internal sealed class ColumnBuilder
{
    private readonly List<Chunk> _chunks = [];
    private readonly ArrayBufferWriter<char> _text = new();
    private short[] _small = new short[Chunk.Rows];
    private double[]? _wide;
    private int[]? _textEnds;
    private int _count;

    /// <summary>Adds a number, or NaN for a missing cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (_count == Chunk.Rows)
            Flush();
        if (_wide is not null)
            _wide[_count++] = value;
        else if (double.IsNaN(value))
            _small[_count++] = Chunk.Missing;
        else if (double.ConvertToIntegerNative<int>(value) is var whole && whole == value && Math.Abs(value) <= short.MaxValue)
            _small[_count++] = (short)whole;
        else
            Widen()[_count++] = value;
    }

    public void AddMissing() => Add(double.NaN);

    /// <summary>Room for cells of a column that holds nothing but 16-bit numbers. They must not straddle two chunks.</summary>
    public Span<short> AddSmall(int count)
    {
        if (_count == Chunk.Rows)
            Flush();
        _count += count;
        return _small.AsSpan(_count - count, count);
    }

    public void AddText(ReadOnlySpan<char> text)
    {
        AddMissing();
        text.CopyTo(_text.GetSpan(text.Length));
        EndText(text.Length);
    }

    public void AddText(ReadOnlySpan<byte> bytes, TextDecoder decoder)
    {
        bytes = TextDecoder.Trim(bytes);
        AddMissing();
        if (Ascii.ToUtf16(bytes, _text.GetSpan(bytes.Length), out int length) != OperationStatus.Done)
        {
            string decoded = decoder.Decode(bytes);
            decoded.CopyTo(_text.GetSpan(length = decoded.Length));
        }
        EndText(length);
    }

    public Chunk[] Finish()
    {
        if (_count > 0)
            Flush();
        return [.. _chunks];
    }

    public static ColumnBuilder[] For(int columns) => [.. Enumerable.Range(0, columns).Select(_ => new ColumnBuilder())];

    private void EndText(int length)
    {
        if (length == 0)
            return;
        _text.Advance(length);
        (_textEnds ??= new int[Chunk.Rows])[_count - 1] = _text.WrittenCount;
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
        if (_wide is null && _small.AsSpan(0, _count).ContainsAnyExcept(Chunk.Missing))
        {
            small = _small;
            _small = GC.AllocateUninitializedArray<short>(Chunk.Rows);
        }
        for (int i = 1; _textEnds is not null && i < _count; i++)
            _textEnds[i] = Math.Max(_textEnds[i], _textEnds[i - 1]);
        _chunks.Add(new Chunk(_count, small, _wide, _textEnds is null ? null : _text.WrittenSpan.ToArray(), _textEnds));
        _count = 0;
        _wide = null;
        _textEnds = null;
        _text.ResetWrittenCount();
    }
}
