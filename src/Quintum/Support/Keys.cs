namespace Quintum.Support;

/// <summary>Sorting records into classes in linear time. Survey files come sorted by cluster, so most keys repeat the one before.</summary>
internal static class Keys
{
    /// <summary>The distinct keys, sorted, and the index of each record's key among them (-1 where the key is null).</summary>
    public static (T[] Distinct, int[] Rank) Rank<T>(int count, Func<int, T?> keyOf)
        where T : struct, IEquatable<T>, IComparable<T>
    {
        int[] rank = GC.AllocateUninitializedArray<int>(count);
        var pieces = Work.Pieces(count, size: 1 << 16, most: 64);
        T[][] seen = Work.Map(pieces.Length, piece => NumberAsSeen(keyOf, pieces[piece].From, pieces[piece].To, rank));
        var places = new Dictionary<T, int>();
        foreach (var key in seen.SelectMany(keys => keys))
            places[key] = 0;
        T[] distinct = [.. places.Keys];
        Array.Sort(distinct);
        for (int place = 0; place < distinct.Length; place++)
            places[distinct[place]] = place;
        Work.Each(pieces.Length, piece =>
        {
            int[] placeOf = [-1, .. seen[piece].Select(key => places[key])];
            foreach (ref int id in rank.AsSpan(pieces[piece].From..pieces[piece].To))
                id = placeOf[id + 1];
        });
        return (distinct, rank);
    }

    /// <summary>The records of each class, leaving out class -1.</summary>
    public static int[][] Split(int[] records, int[] classOf, int classes)
    {
        var counts = Sizes(records, classOf, classes);
        int[][] split = Array.ConvertAll(counts, count => GC.AllocateUninitializedArray<int>(count));
        CopyByClass(records, classOf, new int[classes], classIndex => split[classIndex]);
        return split;
    }

    /// <summary>The records in order of class, leaving out class -1.</summary>
    public static int[] Sort(int[] records, int[] classOf, int classes)
    {
        int total = 0;
        int[] starts = Array.ConvertAll(Sizes(records, classOf, classes), size => (total += size) - size);
        int[] sorted = GC.AllocateUninitializedArray<int>(total);
        CopyByClass(records, classOf, starts, _ => sorted);
        return sorted;
    }

    /// <summary>The index just past the stretch of records that starts at <paramref name="from"/> and stays in one class.</summary>
    public static int EndOfRun(ReadOnlySpan<int> records, int[] classOf, int from)
    {
        int classIndex = classOf[records[from]];
        int to = from + 1;
        while (to < records.Length && classOf[records[to]] == classIndex)
            to++;
        return to;
    }

    public static int[] Upto(int count) => Enumerable.Range(0, count).ToArray();

    private static int[] Sizes(int[] records, int[] classOf, int classes)
    {
        var sizes = new int[classes];
        for (int from = 0, to; from < records.Length; from = to)
        {
            to = EndOfRun(records, classOf, from);
            if (classOf[records[from]] is >= 0 and int classIndex)
                sizes[classIndex] += to - from;
        }
        return sizes;
    }

    /// <summary>Copies each record to the next place of its class, in the array that holds that class.</summary>
    private static void CopyByClass(int[] records, int[] classOf, int[] next, Func<int, int[]> arrayOf)
    {
        for (int from = 0, to; from < records.Length; from = to)
        {
            to = EndOfRun(records, classOf, from);
            if (classOf[records[from]] is >= 0 and int classIndex)
            {
                records.AsSpan(from..to).CopyTo(arrayOf(classIndex).AsSpan(next[classIndex]));
                next[classIndex] += to - from;
            }
        }
    }

    /// <summary>Numbers the distinct keys in order of first appearance, writes each record's number, and returns the keys.</summary>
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
