using System.Runtime.ExceptionServices;

namespace Quintum.Support;

/// <summary>
/// Parallel loops whose outcome does not depend on the number of threads: the caller fixes the pieces,
/// results come back in order, and a fault is that of the first piece that has one.
/// </summary>
internal static class Work
{
    public static T[] Map<T>(int count, Func<int, T> piece, int mostAtOnce = int.MaxValue)
    {
        var results = new T[count];
        Each(count, i => results[i] = piece(i), mostAtOnce);
        return results;
    }

    public static void Each(int count, Action<int> piece, int mostAtOnce = int.MaxValue)
    {
        if (count == 1)
        {
            piece(0);
            return;
        }

        var faults = new ExceptionDispatchInfo?[count];
        int next = -1;
        Parallel.For(0, Math.Min(count, Math.Min(mostAtOnce, Environment.ProcessorCount)), _ =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
                    piece(i);
                }
                catch (Exception fault)
                {
                    faults[i] = ExceptionDispatchInfo.Capture(fault);
                    return;
                }
            }
        });
        Array.Find(faults, fault => fault is not null)?.Throw();
    }

    /// <summary>The numbers below <paramref name="count"/> that meet a condition, in order.</summary>
    public static int[] Where(int count, Func<int, bool> holds)
    {
        var pieces = Pieces(count, size: 1 << 16, most: 64);
        var found = Map(pieces.Length, piece =>
        {
            List<int> matches = [];
            for (int i = pieces[piece].From, to = pieces[piece].To; i < to; i++)
            {
                if (holds(i))
                    matches.Add(i);
            }
            return matches;
        });
        return [.. found.SelectMany(matches => matches)];
    }

    /// <summary>Equal ranges that cover 0 to <paramref name="count"/>: one more for each <paramref name="size"/>, up to a limit.</summary>
    public static (int From, int To)[] Pieces(int count, int size, int most)
    {
        int pieces = Math.Min(most, 1 + (count / size));
        return
        [
            .. Enumerable.Range(0, pieces).Select(piece => ((int)((long)count * piece / pieces), (int)(count * (piece + 1L) / pieces))),
        ];
    }

    /// <summary>Runs <paramref name="range"/> on consecutive ranges [from, to) that cover 0 to <paramref name="count"/>.</summary>
    public static void Ranges(int count, int size, Action<int, int> range) =>
        Each((int)(((long)count + size - 1) / size), i => range(i * size, (int)Math.Min(count, (i + 1L) * size)));
}
