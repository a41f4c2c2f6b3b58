namespace Quintum;

/// <summary>Sorting records into classes in linear time. Survey files come sorted by cluster, so most keys repeat the one before.</summary>
internal static class Keys
{
    /// <summary>The distinct keys in order, and each record's place among them (-1 where its key is null).</summary>
    public static (T[] Distinct, int[] Rank) Rank<T>(int count, Func<int, T?> keyOf)
        where T : struct, IEquatable<T>, IComparable<T>
    {
        int[] rank = GC.AllocateUninitializedArray<int>(count);
        var pieces = Work.Pieces(count, size: 1 << 16, most: 64);
        T[][] seen = Work.Map(pieces.Length, piece => NumberAsSeen(keyOf, pieces[piece].From, pieces[piece].To, rank));
        T[] distinct = [.. seen.SelectMany(keys => keys).Distinct()];
        Array.Sort(distinct);
        Work.Each(pieces.Length, piece =>
        {
            int[] placeOf = [-1, .. seen[piece].Select(key => Array.BinarySearch(distinct, key))];
            foreach (ref int id in rank.AsSpan(pieces[piece].From..pieces[piece].To))
                id = placeOf[id + 1];
        });
        return (distinct, rank);
    }

    /// <summary>The records in order of class, leaving out class -1, and where each class starts.</summary>
    public static (int[] Sorted, int[] Start) Sort(ReadOnlySpan<int> records, int[] classOf, int classes)
    {
        var start = new int[classes + 1];
        for (int from = 0, to; from < records.Length; from = to)
        {
            to = EndOfRun(records, classOf, from);
            if (classOf[records[from]] is >= 0 and int own)
                start[own + 1] += to - from;
        }
        for (int c = 0; c < classes; c++)
            start[c + 1] += start[c];

        int[] sorted = GC.AllocateUninitializedArray<int>(start[classes]);
        int[] next = [.. start];
        for (int from = 0, to; from < records.Length; from = to)
        {
            to = EndOfRun(records, classOf, from);
            if (classOf[records[from]] is >= 0 and int own)
            {
                records[from..to].CopyTo(sorted.AsSpan(next[own]));
                next[own] += to - from;
            }
        }
        return (sorted, start);
    }

    /// <summary>The place after the last of the consecutive records that are in the same class as the one at some place.</summary>
    public static int EndOfRun(ReadOnlySpan<int> records, int[] classOf, int from)
    {
        int own = classOf[records[from]];
        int to = from + 1;
        while (to < records.Length && classOf[records[to]] == own)
            to++;
        return to;
    }

    public static int[] Upto(int count) => Enumerable.Range(0, count).ToArray();

    /// <summary>Numbers the keys of some records in the order that they come, and gives them in that order.</summary>
    private static T[] NumberAsSeen<T>(Func<int, T?> keyOf, int from, int to, int[] ids)
        where T : struct, IEquatable<T>
    {
        var seen = new Dictionary<T, int>();
        (T Key, int Id) last = (default, -1);
        for (int i = from; i < to; i++)
        {
            if (keyOf(i) is not { } key)
            {
                ids[i] = -1;
                continue;
            }
            if (last.Id < 0 || !key.Equals(last.Key))
                last = (key, seen.TryGetValue(key, out int id) ? id : seen[key] = seen.Count);
            ids[i] = last.Id;
        }
        return [.. seen.Keys];
    }
}
