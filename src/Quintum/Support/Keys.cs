namespace Quintum;

/// <summary>Sorting records into classes in linear time.</summary>
internal static class Keys
{
    /// <summary>The distinct keys in order, and each record's place among them (-1 where its key is null).</summary>
    public static (T[] Distinct, int[] Rank) Rank<T>(int count, Func<int, T?> keyOf)
        where T : struct, IEquatable<T>, IComparable<T>
    {
        var seen = new Dictionary<T, int>();
        var rank = new int[count];
        (T Key, int Id) last = (default, -1);
        for (int i = 0; i < count; i++)
        {
            if (keyOf(i) is not { } key)
            {
                rank[i] = -1;
                continue;
            }

            // Survey files come sorted by cluster, so most keys repeat the one before.
            if (last.Id < 0 || !key.Equals(last.Key))
                last = (key, seen.TryGetValue(key, out int id) ? id : seen[key] = seen.Count);
            rank[i] = last.Id;
        }

        T[] distinct = [.. seen.Keys];
        Array.Sort(distinct);
        var sortedPlace = new int[distinct.Length];
        for (int place = 0; place < distinct.Length; place++)
            sortedPlace[seen[distinct[place]]] = place;
        foreach (ref int id in rank.AsSpan())
            id = id < 0 ? -1 : sortedPlace[id];
        return (distinct, rank);
    }

    /// <summary>The records in order of class, leaving out class -1, and where each class starts.</summary>
    public static (int[] Sorted, int[] Start) Sort(ReadOnlySpan<int> records, int[] classOf, int classes)
    {
        var start = new int[classes + 1];
        foreach (int record in records)
        {
            if (classOf[record] >= 0)
                start[classOf[record] + 1]++;
        }
        for (int c = 0; c < classes; c++)
            start[c + 1] += start[c];

        var sorted = new int[start[classes]];
        int[] next = [.. start];
        foreach (int record in records)
        {
            if (classOf[record] >= 0)
                sorted[next[classOf[record]]++] = record;
        }
        return (sorted, start);
    }

    public static int[] Upto(int count) => [.. Enumerable.Range(0, count)];
}
