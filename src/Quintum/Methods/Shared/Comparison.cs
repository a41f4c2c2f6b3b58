using Quintum.Data;
using Quintum.Results;

namespace Quintum.Methods;

/// <summary>Pairs each group of a survey with the same group at the date that it is compared against.</summary>
internal sealed class Comparison
{
    private readonly ComparisonOptions _options;
    private readonly Sample _other;
    private readonly Dictionary<Domain, PeriodRatioSet> _ratios;
    private readonly Dictionary<Domain, PeriodRatioSet>? _otherRatios;

    public Comparison(Survey survey, ComparisonOptions options, Transition[] transitions)
    {
        _options = options;
        Sample = new Sample(survey, options);
        Plan = new SpellPlan(Sample, options with { Transitions = transitions });
        _other = options.Against is { } against
            ? new Sample(against.Name == survey.Name ? against.WithName($"{against.Name} (against)") : against, options)
            : Sample;
        var otherPlan = _other == Sample ? Plan : new SpellPlan(_other, options with { Transitions = transitions });
        _ratios = PeriodRatioSet.OfEach(Sample, Plan, options.Period);
        _otherRatios = options.Compares ? PeriodRatioSet.OfEach(_other, otherPlan, options.AgainstPeriod) : null;
        static IEnumerable<string> GroupsOf(Sample sample) => sample.Groups.Select(group => group.Name);
        if (GroupsOf(Sample).Except(GroupsOf(_other), StringComparer.OrdinalIgnoreCase).ToArray() is [_, ..] unmatched)
            Sample.Notes.Add(
                $"{_other.Survey.Name} has no group named {Wording.List(unmatched)}, so there is no comparison for them; `WithGroups` can "
                    + "give both surveys the same names."
            );
    }

    public Sample Sample { get; }

    public SpellPlan Plan { get; }

    /// <summary>What the survey is compared against, in a few words.</summary>
    public string AgainstName =>
        string.Join(", ", new[] { _other == Sample ? null : _other.Survey.Name, _options.AgainstYears?.ToString() }.OfType<string>());

    public PeriodRatioSet RatiosOf(Domain domain) => _ratios[domain];

    public PeriodRatioSet? Against(Domain domain) => _other.Named(domain.Name) is { } same ? _otherRatios?[same] : null;

    public Result Run(Method method, string title, Func<Domain, IEnumerable<Estimate>> estimate)
    {
        var rows = Sample.Run(method, title, estimate).Estimates;
        string[] truncation = AgeTruncation.Notes(method, rows);
        if (truncation.Length == 0 && _options.Compares && _other == Sample)
            truncation = [AgeTruncation.NoteOnAnyChange];
        return new Result(method, title, Sample.GroupColumns, rows, [.. Result.NotesOf([Sample, _other]), .. truncation]);
    }
}
