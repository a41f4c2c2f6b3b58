using System.Buffers;
using System.Runtime.InteropServices;

namespace Quintum.Support;

/// <summary>
/// Rows of numbers in a pooled array, each starting at a cache line, where vectors load fastest. They do not start as zeros.
/// </summary>
internal sealed class AlignedRows : IDisposable
{
    private const int Line = 64 / sizeof(double);
    private readonly double[] _values;
    private readonly int _start;
    private readonly int _step;
    private readonly int _width;

    public AlignedRows(int rows, int width)
    {
        _width = width;
        _step = (width + Line - 1) / Line * Line;
        _values = ArrayPool<double>.Shared.Rent(checked((rows * _step) + Line));
        // If the garbage collector moves the array, the alignment is lost, which costs only speed.
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) / sizeof(double) & (Line - 1));
    }

    public Span<double> this[int row] => _values.AsSpan(_start + (row * _step), _width);

    public void Dispose() => ArrayPool<double>.Shared.Return(_values);
}
