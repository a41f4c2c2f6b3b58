namespace Quintum.Cli;

/// <summary>Standard output or standard error, either of which may be closed or lead to a full disk.</summary>
internal sealed class StandardStream : Stream
{
    private readonly Stream? _stream;
    private readonly Action<string> _fail;

    /// <summary>Opens the stream at once: if it is closed, the next file opened would take over its file descriptor.</summary>
    private StandardStream(Func<Stream> open, Action<string> fail)
    {
        _fail = fail;
        try
        {
            _stream = open();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _stream = null;
        }
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Results that cannot be written are an error, but only once there are some to write.</summary>
    public static StandardStream ForResults(Func<Stream> open) =>
        new(open, cause => throw new IOException($"standard output could not be written: {cause}."));

    /// <summary>Messages that cannot be written are dropped, since there is nowhere left to say so.</summary>
    public static StandardStream ForMessages(Func<Stream> open) => new(open, _ => { });

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        const string Closed = "it is closed";
        if (_stream is null)
        {
            _fail(Closed);
            return;
        }
        try
        {
            _stream.Write(buffer);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            _fail(fault is UnauthorizedAccessException ? Closed : fault.Message.TrimEnd('.'));
        }
    }

    /// <summary>Does nothing, because the console's streams are not buffered.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _stream?.Dispose();
        base.Dispose(disposing);
    }
}
