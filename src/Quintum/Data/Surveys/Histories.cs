using System.Runtime.CompilerServices;

namespace Quintum.Data;

/// <summary>Birth histories in flat arrays: an entry per woman, and her births as a range of the birth arrays.</summary>
internal sealed record Histories : Respondents
{
    public const int MostBirths = 40;

    /// <summary>The age at death of a living child.</summary>
    public const short Alive = -1;

    /// <summary>The age at death of a child who died at an age that the file does not give.</summary>
    public const short UnknownAge = -2;

    public required int[] Born { get; init; }

    public required int[] Interview { get; init; }

    /// <summary>Null if the survey has no dates of union.</summary>
    public int[]? Married { get; init; }

    /// <summary>Whether each woman has been in a union, where a survey says so without giving dates.</summary>
    public bool?[]? HasMarried { get; init; }

    /// <summary>Where each woman's births start, with one more entry for the end of the last.</summary>
    public required int[] FirstBirth { get; init; }

    public required int[] BirthMonth { get; init; }

    public Sex[]? Sex { get; init; }

    public short[]? AgeAtDeath { get; init; }

    /// <summary>Null unless a survey dates its births to the day.</summary>
    public ExactMonths[]? Exact { get; init; }

    /// <summary>What a user of the ages at death must know about them.</summary>
    public string? DeathNote { get; init; }

    public override int AgeOf(int woman) => (Interview[woman] - Born[woman]) / 12;

    public override int MostTimesInCell(int woman) => Births(woman).Length + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Births(int woman) => BirthMonth.AsSpan(FirstBirth[woman], FirstBirth[woman + 1] - FirstBirth[woman]);

    /// <summary>Puts a woman's births in order of date, oldest first.</summary>
    public void SortBirths(int woman)
    {
        int first = FirstBirth[woman];
        int end = FirstBirth[woman + 1];
        for (int next = first + 1; next < end; next++)
        {
            for (int i = next; i > first && BirthMonth[i - 1] > BirthMonth[i]; i--)
            {
                SwapBack(BirthMonth, i);
                SwapBack(Sex, i);
                SwapBack(AgeAtDeath, i);
                SwapBack(Exact, i);
            }
        }
    }

    /// <summary>For each birth, which of its mother's deliveries it came in, counted from 1. The births must be in order.</summary>
    public byte[] NumberDeliveries()
    {
        var deliveries = new byte[BirthMonth.Length];
        Work.Ranges(Count, 1 << 16, (from, to) =>
        {
            // Marking each woman's first birth lets one loop run over all births, with no branch for the processor to guess.
            for (int woman = from; woman < to && FirstBirth[woman] < FirstBirth[to]; woman++)
                deliveries[FirstBirth[woman]] = 1;
            ReadOnlySpan<int> months = BirthMonth.AsSpan(FirstBirth[from]..FirstBirth[to]);
            Span<byte> numbers = deliveries.AsSpan(FirstBirth[from], months.Length);
            for (int birth = 1, number = 1; birth < months.Length; birth++)
            {
                int isFirst = numbers[birth];
                number = (number * (1 - isFirst)) + (isFirst | Branchless.OneIf(months[birth] != months[birth - 1]));
                numbers[birth] = (byte)number;
            }
        });
        return deliveries;
    }

    public Histories Keep(int[] women)
    {
        if (women.Length == Count)
            return this;

        var firstBirth = new int[women.Length + 1];
        var kept = new List<int>(BirthMonth.Length);
        for (int i = 0; i < women.Length; i++)
        {
            for (int birth = FirstBirth[women[i]]; birth < FirstBirth[women[i] + 1]; birth++)
                kept.Add(birth);
            firstBirth[i + 1] = kept.Count;
        }

        int[] births = [.. kept];
        return this with
        {
            Born = Born.Gather(women),
            Interview = Interview.Gather(women),
            Married = Married?.Gather(women),
            HasMarried = HasMarried?.Gather(women),
            Weight = Weight.Gather(women),
            Cluster = Cluster?.Gather(women),
            Stratum = Stratum?.Gather(women),
            FirstBirth = firstBirth,
            BirthMonth = BirthMonth.Gather(births),
            Sex = Sex?.Gather(births),
            AgeAtDeath = AgeAtDeath?.Gather(births),
            Exact = Exact?.Gather(births),
        };
    }

    /// <summary>Whether her first birth came in a month before her first union, or without one.</summary>
    public bool GaveBirthUnmarried(int woman) =>
        Married is { } married && Births(woman) is [int first, ..] && (married[woman] == Months.None || first < married[woman]);

    /// <summary>How many women's histories hold another number of births than a variable states.</summary>
    public int Disagreeing(Func<int, double> everBorn) =>
        Work.Where(Count, woman => everBorn(woman) is <= MostBirths and var stated && stated != Births(woman).Length).Length;

    private static void SwapBack<T>(T[]? values, int i)
    {
        if (values is not null)
            (values[i - 1], values[i]) = (values[i], values[i - 1]);
    }
}
