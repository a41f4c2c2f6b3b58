namespace Quintum;

/// <summary>
/// For each transition, and then for all together: children by months since the delivery before; boys and girls; and unweighted counts.
/// </summary>
internal sealed class BirthTally(Domain domain, Transition[] transitions, BirthOptions options) : Tally(domain)
{
    /// <summary>Longer intervals count as this long.</summary>
    public const int Longest = 180;

    public const int Boys = Longest + 1;
    public const int Girls = Boys + 1;
    public const int WithInterval = Girls + 1;
    public const int WithSex = WithInterval + 1;
    private const int Width = WithSex + 1;

    public Transition[] Transitions => transitions;

    public override int Cells => (transitions.Length + 1) * Width;

    public static ReadOnlySpan<double> Of(ReadOnlySpan<double> cells, int slot) => cells.Slice(slot * Width, Width);

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            var births = histories.Births(woman);
            int first = options.Years?.FirstMonth ?? histories.Interview[woman] - options.Period.Window!.Value + 1;
            int last = options.Years?.LastMonth ?? int.MaxValue;
            int deliveries = 0;
            int earlier = 0;
            for (int child = 0; child < births.Length; child++)
            {
                if (child > 0 && births[child] != births[child - 1])
                {
                    deliveries++;
                    earlier = child;
                }
                if (births[child] < first || births[child] > last || !Domain.HoldsSpell(woman, earlier))
                    continue;

                int? interval = earlier == 0 ? null : Math.Min(Longest, births[child] - births[earlier - 1]);
                var sex = histories.Sex?[histories.FirstBirth[woman] + child] ?? Sex.Unknown;
                int parity = options.Twins == Twins.Together ? deliveries : earlier;
                for (int slot = 0; slot <= transitions.Length; slot++)
                {
                    if (slot == transitions.Length || transitions[slot].StartsAt(parity))
                        Add(cells.Slice(slot * Width, Width), interval, sex, Domain.Survey.Weights.Values[woman]);
                }
            }
        }
    }

    private static void Add(Span<double> cells, int? interval, Sex sex, double weight)
    {
        if (interval is { } months)
        {
            cells[months] += weight;
            cells[WithInterval]++;
        }
        if (sex != Sex.Unknown)
        {
            cells[sex == Sex.Male ? Boys : Girls] += weight;
            cells[WithSex]++;
        }
    }
}
