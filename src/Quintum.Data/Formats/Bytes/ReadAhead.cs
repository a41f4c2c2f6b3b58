using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Quintum.Data.Formats;

/// <summary>
/// Decompresses on a thread of its own, a few blocks ahead of the parser. An error is thrown only when the parser reaches it.
/// </summary>
internal sealed class ReadAhead(Stream inflater) : ReadingStream(inflater)
{
    private const int BlockBytes = 512 << 10;
    private const int Blocks = 16;

    /// <summary>Most streams are opened for their header alone, and need no thread.</summary>
    private const int BytesBeforeStart = 2 << 20;

    private readonly BlockingCollection<byte[]> _empty = [];
    private readonly BlockingCollection<ArraySegment<byte>> _filled = [];
    private ArraySegment<byte> _unread;
    private ExceptionDispatchInfo? _fault;
    private Thread? _thread;
    private long _readDirectly;
    private bool _isDisposed;

    public override int Read(Span<byte> buffer)
    {
        if (_readDirectly < BytesBeforeStart)
        {
            int direct = inflater.Read(buffer);
            _readDirectly += direct;
            return direct;
        }

        _thread ??= Start();
        while (_unread.Count == 0)
        {
            if (_unread.Array is { } used)
                _empty.Add(used);
            if (!_filled.TryTake(out _unread, Timeout.Infinite))
            {
                _fault?.Throw();
                return 0;
            }
        }
        int count = Math.Min(buffer.Length, _unread.Count);
        _unread.AsSpan(0, count).CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        _empty.CompleteAdding();
        _thread?.Join();
        _empty.Dispose();
        _filled.Dispose();
        base.Dispose(disposing);
    }

    private Thread Start()
    {
        for (int block = 0; block < Blocks; block++)
            _empty.Add(GC.AllocateUninitializedArray<byte>(BlockBytes));
        var thread = new Thread(FillBlocks) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private void FillBlocks()
    {
        foreach (byte[] block in _empty.GetConsumingEnumerable())
        {
            int count = Fill(block);
            _filled.Add(new ArraySegment<byte>(block, 0, count));
            if (count < block.Length || _empty.IsAddingCompleted)
                break;
        }
        _filled.CompleteAdding();
    }

    private int Fill(byte[] block)
    {
        int count = 0;
        try
        {
            for (int more; count < block.Length && (more = inflater.Read(block.AsSpan(count))) > 0;)
                count += more;
        }
        catch (Exception fault)
        {
            _fault = ExceptionDispatchInfo.Capture(fault);
        }
        return count;
    }
}
