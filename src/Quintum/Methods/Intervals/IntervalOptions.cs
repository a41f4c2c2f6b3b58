using System.Runtime.CompilerServices;
using Quintum.Data;

namespace Quintum;

/// <summary>The options of <see cref="BirthIntervals"/>.</summary>
public sealed record IntervalOptions : SpellOptions
{
    /// <summary>How a spell that is open in a month counts in that month.</summary>
    public LifeTableMethod Method { get; init; }

    /// <summary>Keeps the spells that started at most this many months before the interview.</summary>
    public int? StartedWithin { get; init; }

    /// <summary>Keeps the spells that started in these years: a true parity cohort.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Gives the period life table of this many months before each interview, in place of following whole spells.</summary>
    public int? Window { get; init; }

    /// <summary>Gives the period life table of these calendar years.</summary>
    public YearRange? During { get; init; }

    /// <summary>Gives every month's row: <c>at_risk</c>, <c>events</c>, <c>censored</c>, <c>q</c> and <c>progressed</c>.</summary>
    public bool Full { get; init; }

    /// <summary>Also gives <c>progressed</c> at every multiple of this many months, which is enough to draw the curves.</summary>
    public int? CurveStep { get; init; }

    /// <summary>The months that count in a period life table; null if whole spells are followed.</summary>
    internal Period? Period => Window is null && During is null ? null : new Period(Window, During);

    /// <summary>The months and the spells that count, in words.</summary>
    internal string Description
    {
        get
        {
            string?[] limits =
            [
                Period?.Description,
                StartedWithin is { } months ? $"spells begun within {months} months of the interview" : null,
                Years is { } years ? $"spells begun in {years}" : null,
            ];
            return string.Join(", ", limits.OfType<string>().DefaultIfEmpty(Scope.AllYears));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Keeps(in Spell spell, int interview) =>
        !(interview - spell.Start > StartedWithin)
        && (Years is not { } years || (spell.Start >= years.FirstMonth && spell.Start <= years.LastMonth));

    internal override IEnumerable<string> NotesOnUnusedOptions() =>
        Period is not null && Method == LifeTableMethod.KaplanMeier
            ? base.NotesOnUnusedOptions().Append("`Method` has no effect on a period life table, which counts only whole months.")
            : base.NotesOnUnusedOptions();

    internal override Scope TimeCovered(Survey survey, int[] women) =>
        Period is { } period ? Scope.OfPeriod(period, survey, women) with { When = Description }
        : Years is not null ? new Scope { When = Description }
        : StartedWithin is { } months ? Scope.BeforeInterviews(survey, Description, months, 0)
        : Scope.OfAllYears(survey, women);

    internal override void Validate()
    {
        base.Validate();
        Require.That(Window is null || During is null, "Give `Window` or `During`, not both.");
        Period?.Validate();
        Require.Between(StartedWithin, 1, 1500, "`StartedWithin`");
        Require.Between(CurveStep, 1, 600, nameof(CurveStep));
        Years?.Validate();
    }
}

/// <summary>How a spell that is open in a month counts in that month.</summary>
public enum LifeTableMethod
{
    /// <summary>As at risk for half of it.</summary>
    Actuarial,

    /// <summary>As at risk for all of it.</summary>
    KaplanMeier,
}
