using System.Runtime.CompilerServices;
using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Counts births by preceding interval in months, and by sex. Each transition has a block of cells; the last is for all.</summary>
internal sealed class BirthTally(Domain domain, Transition[] transitions, BirthOptions options) : Tally(domain)
{
    /// <summary>Longer intervals count as this long.</summary>
    public const int Longest = 180;

    public const int Boys = Longest + 1;
    public const int Girls = Boys + 1;
    public const int WithInterval = Girls + 1;
    public const int WithSex = WithInterval + 1;
    private const int Width = WithSex + 1;

    private readonly BirthTiming _timing = new(domain.Survey.Histories, options.Period);
    private readonly int[][] _slotsOfParity = Array.ConvertAll(Keys.Upto(Histories.MostBirths), parity =>
        Array.FindAll(Keys.Upto(transitions.Length), slot => transitions[slot].StartsAt(parity))
    );

    public Transition[] Transitions => transitions;

    public override int Cells => (transitions.Length + 1) * Width;

    public static ReadOnlySpan<double> Of(ReadOnlySpan<double> cells, int slot) => cells.Slice(slot * Width, Width);

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        byte[] deliveryOfBirth = Domain.Survey.DeliveryOfBirth;
        var ofAll = cells[(transitions.Length * Width)..];
        foreach (int woman in women)
        {
            int eldest = histories.FirstBirth[woman];
            int earliest = _timing.EarliestMonth(woman);
            double weight = Domain.Survey.Weights.Values[woman];
            for (int birth = histories.FirstBirth[woman + 1] - 1; birth >= eldest && histories.BirthMonth[birth] >= earliest; birth--)
            {
                int earlier = _timing.FirstOfDelivery(woman, birth) - eldest;
                if (!_timing.IsInPeriod(woman, birth) || !Domain.HoldsSpell(woman, earlier))
                    continue;

                int? interval = _timing.Interval(woman, birth) is { } months ? Branchless.Min(Longest, months) : null;
                var sex = histories.Sex?[birth] ?? Sex.Unknown;
                foreach (int slot in _slotsOfParity[options.Twins == Twins.Together ? deliveryOfBirth[birth] - 1 : earlier])
                    Add(cells[(slot * Width)..], interval, sex, weight);
                Add(ofAll, interval, sex, weight);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> cells, int? interval, Sex sex, double weight)
    {
        if (interval is { } months)
        {
            cells[months] += weight;
            cells[WithInterval]++;
        }
        if (sex != Sex.Unknown)
        {
            cells[Boys + Branchless.OneIf(sex != Sex.Male)] += weight;
            cells[WithSex]++;
        }
    }
}
