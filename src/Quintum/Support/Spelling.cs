namespace Quintum;

/// <summary>Help with mistyped names.</summary>
public static class Spelling
{
    /// <summary>A sentence, with a space before it, that offers the names nearest to a mistyped one; or nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string[] near =
        [
            .. names
                .Where(name => Math.Abs(name.Length - typed.Length) <= 3)
                .Select(name => (Name: name, Edits: Edits(typed.ToUpperInvariant(), name.ToUpperInvariant())))
                .Where(match => match.Edits <= Math.Max(2, typed.Length / 3))
                .OrderBy(match => match.Edits)
                .ThenByDescending(match => match.Name.Order().SequenceEqual(typed.Order()))
                .Take(5)
                .Select(match => match.Name),
        ];
        return near.Length == 0 ? "" : $" Did you mean {string.Join(", ", near)}?";
    }

    /// <summary>Edit distance, with a swap of neighbours as one edit.</summary>
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
