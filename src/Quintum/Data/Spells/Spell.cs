using System.Runtime.InteropServices;

namespace Quintum.Data;

/// <summary>One woman's wait for one event, in whole months.</summary>
/// <param name="Woman">Her place in the survey.</param>
/// <param name="Slot">The transition's place in the <see cref="SpellPlan"/>.</param>
/// <param name="Start">The century month in which the wait began.</param>
/// <param name="Duration">The month of the event (closed) or of the interview (open), less the start.</param>
/// <param name="Closed">Whether the event happened.</param>
/// <param name="Children">How many children she had borne at the start.</param>
/// <param name="Weight">The sampling weight.</param>
/// <param name="IsStandIn">Whether the spell represents never-married women absent from the sample. It counts in no <c>n</c>.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Spell(
    int Woman,
    int Slot,
    int Start,
    int Duration,
    bool Closed,
    int Children,
    double Weight,
    bool IsStandIn = false
)
{
    public int End => Start + Duration;

    /// <summary>What it adds to an unweighted count.</summary>
    public int Count => Branchless.OneIf(!IsStandIn);
}
