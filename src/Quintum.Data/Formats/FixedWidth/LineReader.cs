namespace Quintum.Data.Formats;

/// <summary>The lines of a text file as bytes, without their ends.</summary>
internal sealed class LineReader(ByteSource source) : IDisposable
{
    private readonly Stream _stream = source.Open();
    private byte[] _buffer = new byte[1 << 18];
    private int _at;
    private int _end;
    private bool _exhausted;
    private bool _afterReturn;

    /// <summary>The number of the line last read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the line last read had a line end.</summary>
    public bool Ended { get; private set; }

    public bool Next(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (_afterReturn && _at < _end)
            {
                _at = _buffer[_at] == '\n' ? _at + 1 : _at;
                _afterReturn = false;
            }
            int length = _buffer.AsSpan(_at.._end).IndexOfAny((byte)'\n', (byte)'\r');
            Ended = length >= 0;
            if (Ended || _exhausted)
            {
                line = _buffer.AsSpan(_at, Ended ? length : _end - _at);
                _afterReturn = Ended && _buffer[_at + length] == '\r';
                _at += line.Length + (Ended ? 1 : 0);
                if (Number++ == 0 && line is [0xEF, 0xBB, 0xBF, ..])
                    line = line[3..];
                return Ended || !line.IsEmpty;
            }
            Refill();
        }
    }

    public void Dispose() => _stream.Dispose();

    private void Refill()
    {
        _buffer.AsSpan(_at.._end).CopyTo(_buffer);
        (_at, _end) = (0, _end - _at);
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, _end < Limits.Line ? 2 * _end : throw Limits.LongLine(source.Name, Number + 1));
        int count = _stream.Read(_buffer.AsSpan(_end));
        _end += count;
        _exhausted = count == 0;
    }
}
