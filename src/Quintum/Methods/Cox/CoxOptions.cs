using Quintum.Data;
using Quintum.Methods;

namespace Quintum;

/// <summary>The options of <see cref="Cox"/>. Without a window or years, every month up to the interview counts.</summary>
public sealed record CoxOptions : PeriodOptions
{
    /// <summary>
    /// Variables of the file, which are categorical unless written <c>c.NAME</c>, and the derived <c>age</c> (at the start of the
    /// spell), <c>sons</c>, <c>living-sons</c>, <c>last-sex</c>, <c>previous-interval</c>, <c>child-died</c> and <c>period</c>.
    /// <c>i.NAME</c> makes a derived one categorical, <c>NAME:20:30</c> cuts a number into levels, and <c>A#B</c> adds two covariates with
    /// their interaction, which like any covariate may have 100 levels.
    /// </summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>
    /// The reference level of a covariate, by code or label. The default is its lowest code, unless that has under 25 spells.
    /// </summary>
    public IReadOnlyDictionary<string, string> Reference { get; init; } = new Dictionary<string, string>();

    /// <summary>The rule for births in the same month of duration.</summary>
    public Ties Ties { get; init; }

    /// <summary>
    /// A categorical covariate. In place of hazard ratios, gives the ratios, medians and totals if every spell had each of its levels.
    /// </summary>
    public string? Adjusted { get; init; }

    /// <summary>Whether a covariate uses children's sexes or ages at death, so that reading must not skip them.</summary>
    public bool NeedsChildDetails =>
        AllCovariates.Select(Covariate.NameOf).Any(name => SpellVariables.IsName(name) || Covariate.SameName(name, "child-died"));

    /// <summary>The period to which exposure is restricted; null if every month counts.</summary>
    internal Period? Exposure => Window is null && Years is null && MaxAge is null ? null : new Period(Window, Years, MaxAge);

    /// <summary>The listed covariates, followed by any that are named only in an interaction or in <see cref="Adjusted"/>.</summary>
    internal IEnumerable<string> AllCovariates
    {
        get
        {
            List<string> all = [.. Covariates.Where(typed => Covariate.PartsOf(typed).Length < 2)];
            foreach (string typed in Interactions.SelectMany(parts => parts).Append(Adjusted).OfType<string>())
            {
                if (!all.Exists(listed => Covariate.SameName(listed, typed)))
                    all.Add(typed);
            }
            return all;
        }
    }

    internal IEnumerable<string[]> Interactions => Covariates.Select(Covariate.PartsOf).Where(parts => parts.Length > 1);

    internal override IEnumerable<string> OtherVariables() =>
        AllCovariates.Where(name => !Covariate.IsDerived(name)).Select(Covariate.NameOf);

    internal override IEnumerable<string> NotesOnUnusedOptions() =>
        Adjusted is not null && Reference.Count > 0
            ? base.NotesOnUnusedOptions().Append("`Reference` has no effect with `Adjusted`, which gives every level.")
            : base.NotesOnUnusedOptions();

    internal override Scope TimeCovered(Survey survey, int[] women) =>
        Exposure is { } exposure ? Scope.OfPeriod(exposure, survey, women) : Scope.OfAllYears(survey, women);

    internal override void Validate()
    {
        base.Validate();
        Require.That(AllCovariates.Any(), "Name the covariates with `Covariates`, such as v025,v106,age.");
        Require.That(
            AllCovariates.DistinctBy(Covariate.NameOf, StringComparer.OrdinalIgnoreCase).Count() == AllCovariates.Count(),
            "`Covariates` names a variable twice."
        );
        Require.That(
            Interactions.All(parts => parts is [var first, var second] && !Covariate.SameName(first, second)),
            "`Covariates`: an interaction joins two different covariates, as in v025#v106."
        );
        foreach (string name in Reference.Keys)
            Require.That(
                AllCovariates.Any(covariate => Covariate.SameName(covariate, name)),
                $"`Reference`: {Wording.Quote(name)} is not one of the covariates."
            );
    }
}

/// <summary>Rules for events at the same duration.</summary>
public enum Ties
{
    /// <summary>Efron's, as in R.</summary>
    Efron,

    /// <summary>Breslow's, as in Stata.</summary>
    Breslow,
}
