using Quintum.Data.Codes;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Decides whether a survey sampled all women, the ever-married or mothers only. The user's word comes first. Otherwise the evidence is
/// all-women factors, the programme's flag, or the lack of childless or never-married women.
/// </summary>
internal sealed class WhoWasSampled
{
    private const int FewestWomen = 50;
    private const int FewestYoung = 30;
    private const int YoungAge = 25 * 12;

    /// <summary>The share of a group that can be put down to slips in the data.</summary>
    private const double ErrorShare = 0.05;

    private readonly SurveyRoles _roles;
    private readonly Histories _women;
    private readonly FactorColumns _factors;
    private readonly List<string> _notes;
    private readonly bool? _flagged;
    private readonly Headcount _neverMarried;
    private readonly Headcount _childless;

    public WhoWasSampled(SurveyRoles roles, Histories women, int[]? rows, bool canHoldChildless, SampleKind? declared, List<string> notes)
    {
        _roles = roles;
        _women = women;
        _notes = notes;
        _factors = new FactorColumns(roles, women, rows);
        Unions = new UnionEvidence(roles, women, rows, notes);
        _flagged = ReadFlag(rows);
        _neverMarried = Count(Unions.IsNeverMarried);
        _childless = Count(woman => women.FirstBirth[woman] == women.FirstBirth[woman + 1]);

        var (kind, evidence) = FromEvidence(canHoldChildless);
        bool wasInferred = declared is null;
        if (declared is { } chosen)
        {
            if (chosen != kind && kind != SampleKind.All)
                notes.Add($"The sample is taken to be of {Describe(chosen)}, as declared, though {evidence}.");
            kind = chosen;
            evidence = "declared with `Sample`";
        }
        if (kind == SampleKind.EverMarried)
            RequireNoNeverMarried(evidence, wasInferred);
        if (kind == SampleKind.EverMarried && Unions.HasOneStatus && women.Count >= 4 * FewestWomen)
            notes.Add(
                $"Every woman has the same {Unions.Column}, so the formerly married may be missing too. The figures then describe only "
                    + "women who are still in a union, and all-women factors do not make up for the rest."
            );

        Sampled = SampleOf(kind, evidence, wasInferred, canHoldChildless);
        Unions.CorrectUndated(allHaveMarried: kind == SampleKind.EverMarried);
        Belief = new Belief(Belief.Sampled, Describe(kind) + (Sampled.Factors is null ? "" : ", with all-women factors"), evidence);
        if (wasInferred && kind == SampleKind.All && Unions.Column is null && ShortageOfTeenagers() is { } shortage)
        {
            Belief = Belief with { Finding = "all women, which is doubtful", Evidence = $"{evidence}; but {shortage}" };
            notes.Add(
                $"The sample is taken to be of all women, but {shortage}, as in a sample of ever-married women. If it is one, "
                    + "first births, totals and rates are far too high: give `Sample` ever-married. If not, `Sample` all ends this warning."
            );
        }
    }

    public UnionEvidence Unions { get; }

    public SampledWomen Sampled { get; }

    public Belief Belief { get; }

    private string? Flag => _roles.Women.Spelling(_roles.Programme.SampleFlag!);

    private static string Describe(SampleKind kind) =>
        kind switch
        {
            SampleKind.EverMarried => "ever-married women",
            SampleKind.Mothers => "mothers only",
            _ => "all women",
        };

    private (SampleKind Kind, string Evidence) FromEvidence(bool canHoldChildless)
    {
        if (!canHoldChildless)
            return (SampleKind.Mothers, $"the file has {_roles.Shape}, and none for the childless");
        if (Absence(_childless, "childless") is { } noChildless)
            return (SampleKind.Mothers, noChildless);
        if (_factors.IsAboveOne)
            return (SampleKind.EverMarried, $"{_factors.Name} holds all-women factors");
        if (_factors.OfSomeGroups() is { } ofGroups)
            return (SampleKind.EverMarried, $"{ofGroups} holds all-women factors, though only for groups");
        if (_flagged == true)
            return (SampleKind.EverMarried, $"{Flag} marks an ever-married sample");
        if (Unions.Column is not null && Absence(_neverMarried, "never-married") is { } noNeverMarried)
        {
            string extract = _flagged == false ? $", so this is only a part of the survey of all women that {Flag} names" : "";
            return (SampleKind.EverMarried, $"by {Unions.Column}, {noNeverMarried}{extract}");
        }

        string?[] signs =
        [
            _flagged == false ? $"{Flag} says so" : null,
            Unions.Column is null ? "the file has no data on unions" : Invariant($"{_neverMarried.All:N0} are never-married"),
            Invariant($"{_childless.All:N0} have no birth listed"),
        ];
        return (SampleKind.All, string.Join("; ", signs.OfType<string>()));
    }

    /// <summary>
    /// The evidence that a kind of woman, such as the childless, was not sampled; null if there is none. It also looks at the women under
    /// 25, among whom that kind should be common, so that a few wrongly empty cells do not hide the absence.
    /// </summary>
    private string? Absence(Headcount count, string kind)
    {
        if (_women.Count < FewestWomen)
            return null;
        if (count.All == 0)
            return $"none of its {Wording.Women(_women.Count)} is {kind}";
        return count.OfYoung >= FewestYoung && count.Young < ErrorShare * count.OfYoung
            ? Invariant($"only {count.Young:N0} of its {count.OfYoung:N0} women under 25 are {kind}")
            : null;
    }

    /// <summary>
    /// Refuses a supposedly ever-married sample that has many never-married women. All-women factors would count those twice, and without
    /// factors they would be dropped.
    /// </summary>
    private void RequireNoNeverMarried(string evidence, bool wasInferred)
    {
        bool arePresent = _neverMarried.All >= 10 && _neverMarried.All > ErrorShare * _women.Count && Absence(_neverMarried, "") is null;
        if (!arePresent || (!wasInferred && !(Unions.HasStatus && _factors.Factors is not null)))
            return;
        throw new BadDataException(
            $"{_roles.Women.File.Name}: the evidence on who was sampled conflicts: "
                + $"{(wasInferred ? evidence : "it has all-women factors")}, "
                + $"but by {Unions.Column} {_neverMarried.All} of its {Wording.Women(_women.Count)} are never-married. If it holds all "
                + "women, give `Sample` all"
                + (Unions.HasStatus && _factors.Factors is not null ? "." : "; if only the ever-married, `Sample` ever-married.")
        );
    }

    private SampledWomen SampleOf(SampleKind kind, string evidence, bool wasInferred, bool canHoldChildless)
    {
        if (_factors.Fault is { } fault && (kind == SampleKind.EverMarried || _roles.Programme.ChildrenEverBorn is null))
            _notes.Add($"{_factors.Name} is not used as an all-women factor, since {fault}.");
        if (_roles.Map[Role.Factor] is not null && _factors.Name is not null && !_factors.IsAboveOne)
            _notes.Add($"{_factors.Name} is 1 for every woman, so it stands for no never-married women.");
        string ifWrong = wasInferred ? "; if it does hold all women, give `Sample` all" : "";
        if (kind == SampleKind.All)
            return SampledWomen.All;
        if (kind == SampleKind.Mothers)
        {
            return new SampledWomen(
                Coverage.Mothers,
                canHoldChildless
                    ? $"the sample is of mothers only, with no childless women ({evidence}{ifWrong})"
                    : "a file of births has no childless women (use the women's file)"
            );
        }

        if (_factors.Factors is { } factors && _roles.Programme.AllowsFactors(_roles.Women))
        {
            _notes.Add("The sample is of ever-married women; the all-women factors stand in for the never-married.");
            return new SampledWomen(Coverage.EverMarriedWithFactors, Factors: factors);
        }
        return new SampledWomen(
            Coverage.EverMarried,
            $"the sample is of ever-married women ({evidence}) and has no all-women factor (name one with `Map` factor=COLUMN{ifWrong})"
        );
    }

    private bool? ReadFlag(int[]? rows)
    {
        if (_roles.Programme.SampleFlag is not { } name || !_roles.Women.Has(name))
            return null;
        var flag = new CodedColumn(_roles.Women, name, Codebooks.SampleFlag);
        int?[] meanings = flag.Column.IsConstant
            ? [flag[0]]
            : [.. Enumerable.Range(0, _women.Count).Select(woman => flag[rows?[woman] ?? woman])];
        return meanings.Contains(Codebooks.Yes) ? true
            : meanings.Contains(Codebooks.No) ? false
            : null;
    }

    /// <summary>The evidence that teenagers are as scarce as in an ever-married sample; null if they are not.</summary>
    private string? ShortageOfTeenagers()
    {
        double teenagers = 0;
        double older = 0;
        int olderWomen = 0;
        for (int woman = 0; woman < _women.Count; woman++)
        {
            int age = (_women.Interview[woman] - _women.Born[woman]) / 12;
            teenagers += _women.Weight[woman] * Branchless.OneIf(age / 5 == 3);
            older += _women.Weight[woman] * Branchless.OneIf(age / 5 == 5);
            olderWomen += Branchless.OneIf(age / 5 == 5);
        }
        return _women.Count >= FewestWomen && olderWomen >= 15 && teenagers < WhoWasAsked.FewTeenagers * older
            ? Invariant($"there are only {100 * teenagers / older:0} women of 15 to 19 for every 100 of 25 to 29")
            : null;
    }

    private Headcount Count(Func<int, bool> isOfKind)
    {
        var pieces = Work.Pieces(_women.Count, size: 1 << 16, most: 64);
        var counts = Work.Map(pieces.Length, piece =>
        {
            var count = default(Headcount);
            for (int woman = pieces[piece].From, to = pieces[piece].To; woman < to; woman++)
            {
                int ofKind = Branchless.OneIf(isOfKind(woman));
                int young = Branchless.OneIf(_women.Interview[woman] - _women.Born[woman] < YoungAge);
                count = new Headcount(count.All + ofKind, count.Young + (ofKind & young), count.OfYoung + young);
            }
            return count;
        });
        return new Headcount(counts.Sum(count => count.All), counts.Sum(count => count.Young), counts.Sum(count => count.OfYoung));
    }

    /// <summary>The women of some kind: in all, and among the women under 25, who number <paramref name="OfYoung"/>.</summary>
    private readonly record struct Headcount(int All, int Young, int OfYoung);
}
