using Quintum.Data.Beliefs;
using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Options;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>
/// Reads one census. It selects the women, and then decides in turn who was asked about children, the sample design and what the highest
/// parity means. The order matters, since each decision uses those before it.
/// </summary>
internal sealed class CensusReader(CensusRoles roles, SurveyRows survey, ReadOptions options)
{
    private const string TooYoung = "under 15";
    private const int OldestAge = 97;
    private const int MostRecentBirths = 5;
    private readonly CensusProgramme _programme = roles.Programme;
    private readonly NamedColumns _names = roles.Women;
    private readonly DataFile _file = roles.Women.File;
    private readonly List<string> _notes = [];
    private readonly Dictionary<string, (int Count, int FirstRow)> _leftOut = [];

    public ReadRound Read()
    {
        var childColumn = CompetingColumns.Choose(roles, _notes);
        var (children, codes) = ChildColumn();
        var (women, rows) = ReadWomen(children);
        CensusChecks.RequireAgesInYears(roles, women, _leftOut.GetValueOrDefault(TooYoung).Count);
        var (sampled, asked) = DecideWhoWasAsked(women, rows);
        (women, rows) = Without(women, rows, "who were not asked for their children (not in universe)", woman =>
            women.Children[woman] == CountColumn.NotAsked
        );

        var design = new DesignColumns(roles, rows.Length == children.Column.Count ? null : rows, _ => true, _notes);
        double[]? clusters = design.Clusters();
        var strata = design.Strata(null, null);
        women = women with { Cluster = clusters, Stratum = strata.Codes };
        if ((clusters ?? strata.Codes) is not null)
            (women, rows) = Without(women, rows, "with no cluster or stratum", woman =>
                double.IsNaN((clusters?[woman] ?? 0) + (strata.Codes?[woman] ?? 0))
            );

        var highest = HighestOf(women, children);
        women = women with { OpenParity = highest.Open, Recent = RecentBirths(rows) };
        CensusChecks.RequireRowsOfWomen(roles, women);
        bool isReordered = women.Cluster is null && women.Count > RandomGroups.MostWithoutGroups;
        if (isReordered)
        {
            women = RandomGroups.Form(women, rows);
            _notes.Add(
                "The file names no clusters, so the errors come from random groups of women; they are too small if the sample was "
                    + "clustered."
            );
        }

        string?[] notes = [.. _notes, highest.Note, .. CensusChecks.Warnings(roles, women), .. _names.Notes];
        var round = SurveyRound.Of(women, sampled) with { Name = survey.Name, CensusYear = Year(), HasRandomGroups = isReordered };
        var source = new Belief(Belief.Source, _programme.Name, _programme.Evidence);
        return new ReadRound(women, round)
        {
            Rows = survey.Rows?.Gather(rows) ?? (isReordered || _leftOut.Count > 0 ? rows : null),
            Code = survey.Code,
            LeftOut = [.. _leftOut.Select(left => new LeftOut(left.Key, left.Value.Count, _file.PlaceOf(left.Value.FirstRow)))],
            Beliefs = [source, childColumn, codes, asked, highest.Belief, strata.Belief],
            Roles = [.. roles.Describe()],
            Notes = [.. notes.OfType<string>().Distinct()],
        };
    }

    /// <summary>Reads children ever born by the codes that the user declared, or else by their labels or the programme's codes.</summary>
    private (CountColumn Column, Belief Belief) ChildColumn()
    {
        string name = roles[Role.Children][0];
        bool isInWords = CountColumn.HasCountsInWords(_names.Get(name));
        var (codes, evidence) = options.ChildCodes switch
        {
            ChildCodes.IpumsUsa => (IpumsCensus.UsaCodes, "declared with `ChildCodes`"),
            ChildCodes.Counts => (IpumsCensus.InternationalCodes, "declared with `ChildCodes`"),
            _ => isInWords ? (CountColumn.Counts, "") : _programme.ChildCodes(roles.Columns, _notes),
        };
        var column = new CountColumn(_names, name, codes);
        if (isInWords)
            return (
                column,
                new Belief(Belief.Codes, $"{name} is read by its labels", "they say in words how many children each code stands for")
            );
        if (codes != IpumsCensus.UsaCodes)
            return (column, new Belief(Belief.Codes, $"{name} is the number of children", evidence));
        _notes.Add(
            $"{name} is read in IPUMS USA's codes: 0 is not asked, 1 is no children, 2 is one child, and so on. `Where` and `By` see those "
                + "codes."
        );
        return (column, new Belief(Belief.Codes, $"{name} is the number of children plus one, and 0 is not asked", evidence));
    }

    private int? Year()
    {
        var columns = roles
            .Choices(Role.Survey)
            .SelectMany(choice => choice)
            .Where(name => name.Contains("year", StringComparison.OrdinalIgnoreCase));
        return
            columns.Select(name => _names.Numbers(name)).FirstOrDefault(years => years.IsConstant)?[0] is >= 1700 and <= 2300 and var year
            ? (int)year
            : null;
    }

    private void LeaveOut(string reason, int row) =>
        _leftOut[reason] = _leftOut.TryGetValue(reason, out var known) ? (known.Count + 1, known.FirstRow) : (1, row);

    /// <summary>The women of 15 or over, and their rows. Those who were not asked are still among them.</summary>
    private (Census Women, int[] Rows) ReadWomen(CountColumn children)
    {
        var ages = new CountColumn(_names, roles[Role.Age][0], _programme.AgeCodes(_names.Get(roles[Role.Age][0])));
        var sexes = roles[Role.Sex] is [var sex] ? new CodedColumn(_names, sex, CensusProgramme.SexCodes(sex)) : null;
        var weights = WeightColumn.Of(roles, _notes);
        if (weights is null)
            _notes.Add("If the file is a full count, it has no sampling errors; use `Variance` none.");

        // A class such as 12-19 holds women of 15, and is kept whole.
        int AgeAt(int row) =>
            ages[row] is var age && age < AgeGroups.FirstAge && ages.Classes.TryGetValue(age, out var own) && AgeGroups.IsWide(own)
                ? AgeGroups.FirstAge
                : age;
        var kept = new List<int>(ages.Column.Count);
        for (int row = 0; row < ages.Column.Count; row++)
        {
            string? reason =
                sexes is not null && sexes[row] != (int)Sex.Female ? LeftOut.NotFemale
                : weights is not null && !(weights[row] > 0) ? "with no positive weight"
                : AgeAt(row) switch
                {
                    < 0 or > OldestAge => "with no stated age",
                    < AgeGroups.FirstAge => TooYoung,
                    _ => null,
                };
            if (reason is null)
                kept.Add(row);
            else
                LeaveOut(reason, row);
        }
        int[] rows = [.. kept];
        RequireSome(
            rows,
            " Ages must be years or classes such as 15-19, and women have the sex 2 or 'female'. For other codes, give `Map` sex=none and "
                + "select the women with `Where`."
        );

        sbyte ifEmpty = _programme.EmptyMeansNotAsked(children.Column) ? (sbyte)CountColumn.NotAsked : Census.NotStated;
        var everGaveBirth =
            _programme.EverGaveBirth is { } question && _names.Has(question) ? new CodedColumn(_names, question, Codebooks.Survival) : null;
        sbyte ChildrenAt(int row) =>
            children[row] switch
            {
                > Histories.MostBirths => Census.NotStated,
                < 0 when everGaveBirth?[row] == Codebooks.No => 0,
                CountColumn.NotStated when children.Column.IsMissing(row) => ifEmpty,
                var count => (sbyte)count,
            };
        double scale = weights is null ? 1 : _programme.WeightScale(weights.Name);
        var women = new Census
        {
            Age = Array.ConvertAll(rows, row => (byte)AgeAt(row)),
            Children = Array.ConvertAll(rows, ChildrenAt),
            Weight = Array.ConvertAll(rows, row => (weights?[row] ?? 1) / scale),
        };
        bool IsUsed(ClassLabel own) =>
            AgeGroups.IsWide(own) && women.Age.Contains((byte)Math.Clamp(own.First, AgeGroups.FirstAge, byte.MaxValue));
        return (women with { AgeClasses = [.. ages.Classes.Values.Where(IsUsed)] }, rows);
    }

    /// <summary>
    /// Decides which women were asked for their children. An empty cell counts as not asked if the woman is older than anyone who answered,
    /// or if she is never-married and the never-married were skipped. Such women become childless if the user asks for that.
    /// </summary>
    private (SampledWomen Sampled, Belief Belief) DecideWhoWasAsked(Census women, int[] rows)
    {
        int oldestAsked = -1;
        for (int woman = 0; woman < women.Count; woman++)
            oldestAsked = women.Children[woman] >= 0 ? Math.Max(oldestAsked, women.Age[woman]) : oldestAsked;
        if (oldestAsked < 0)
            throw new BadDataException(
                $"{_file.Name}, column '{roles[Role.Children][0]}': no woman of 15 or over has a stated number of children."
            );

        var marital = new MaritalEvidence(roles, women, rows);
        string? ofQuestion = marital.OfQuestion(oldestAsked);
        var asked = new WhoWasAsked { EvidenceOfMarriage = ofQuestion ?? marital.OfSample() };
        for (int woman = 0; woman < women.Count; woman++)
        {
            ref sbyte children = ref women.Children[woman];
            bool? isNeverMarried = marital.IsNeverMarried?[woman];
            bool isTooOld = women.Age[woman] > oldestAsked;
            if (isTooOld || (children < 0 && ofQuestion is not null && isNeverMarried == true))
                children = CountColumn.NotAsked;
            asked.Add(women.Age[woman], children != CountColumn.NotAsked, 1);
            if (children == CountColumn.NotAsked && options.NotAsked == NotAsked.Childless && !isTooOld && isNeverMarried != false)
                children = 0;
        }
        return asked.Decide(options.Sample.AsCoverage(), options.NotAsked, _notes);
    }

    /// <summary>Leaves some women out, and counts them under a reason.</summary>
    private (Census Women, int[] Rows) Without(Census women, int[] rows, string reason, Func<int, bool> isLeftOut)
    {
        int[] left = Work.Where(women.Count, isLeftOut);
        if (left.Length == 0)
            return (women, rows);
        _leftOut[reason] = (left.Length, rows[left[0]]);
        int[] kept = Work.Where(women.Count, woman => !isLeftOut(woman));
        RequireSome(kept, "");
        return (women.Keep(kept), rows.Gather(kept));
    }

    private void RequireSome(int[] kept, string hint)
    {
        if (kept.Length == 0)
            throw new BadDataException($"{_file.Name}: no woman is left, after those {string.Join(", and those ", _leftOut.Keys)}.{hint}");
    }

    /// <summary>Decides whether the highest number of children means exactly that many, or that many or more.</summary>
    private HighestParity HighestOf(Census women, CountColumn children)
    {
        var atParity = new double[Math.Max(0, (int)women.Children.Max()) + 1];
        foreach (sbyte count in women.Children)
            atParity[Math.Max(0, (int)count)] += count >= 0 ? 1 : 0;
        int last = atParity.Length - 1;
        List<ClassLabel> classes = [.. children.Classes.Values.Where(known => known.First <= last && atParity[known.First] > 0)];
        if (classes.Exists(known => known.First == 0))
            throw new BadDataException(
                $"{_file.Name}, column '{children.Column.Name}': the childless share a class with mothers, so no ratio can be worked out."
            );
        if (_programme.OpenParity(children.Column) == last && options.LastClass is null)
            classes.Add(new ClassLabel(last, null));
        return HighestParity.Of(_file.Name, atParity, classes, options.LastClass);
    }

    private sbyte[]? RecentBirths(int[] rows)
    {
        if (roles[Role.Recent] is not [var name])
            return null;
        int? OfAnswer(string label) => Codebooks.Survival.OfLabel(label) is (Codebooks.Yes or Codebooks.No) and var answer ? answer : null;
        var column = new CountColumn(
            _names,
            name,
            CountColumn.Counts with
            {
                OfLabel = label => CountColumn.Counts.OfLabel(label) ?? OfAnswer(label),
            }
        );
        sbyte[] births = Array.ConvertAll(rows, row =>
            column[row] is >= 0 and <= MostRecentBirths and var count ? (sbyte)count : Census.NotStated
        );
        int unknown = births.Count(Census.NotStated);
        if (unknown == births.Length)
        {
            _notes.Add($"{name} has no answer for any woman, so there are no births in the last year to project from.");
            roles.Choose(Role.Recent, null);
            return null;
        }
        if (unknown > 0)
            _notes.Add($"{Wording.Women(unknown)} with no stated births in the last year count as having had none.");
        return births;
    }
}
