using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>The pregnancy histories of DHS-8, in a file that lacks the birth history. Only live births count.</summary>
internal sealed class DhsPregnancies : Dhs
{
    public override string Name => "DHS pregnancies";

    public override string[] CountsOfChildren => ["v201"];

    public override string[] FilledForEachChild => [];

    public override bool Accepts(NamedColumns names) => (names.Has("p3") || names.Has("p3_01")) && !names.Has("b3") && !names.Has("b3_01");

    public override OutcomeColumns? OutcomesIn(NamedColumns children, bool isWide) => new(isWide ? "p32_*" : "p32");

    /// <summary>
    /// The interval p11 counts from the previous pregnancy, so it agrees with the dates, and is used, only if that was a live birth.
    /// </summary>
    public override (string[] Ages, string[] Intervals) ExactMonthColumns(bool isWide) =>
        isWide ? (["p19"], ["p11"]) : base.ExactMonthColumns(isWide);

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Birth => "p3_*|p3",
            Role.Sex => "p4_*|p4",
            Role.Died => "p7_*|p7",
            Role.Alive => "p5_*|p5",
            _ => base.Columns(role, names),
        };
}
