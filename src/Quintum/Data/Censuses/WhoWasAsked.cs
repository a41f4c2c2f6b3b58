namespace Quintum.Data;

/// <summary>
/// Decides which women a census or a table stands for, from who was asked for her number of children. Many censuses ask only the
/// ever-married, and a woman who was not asked is not one who gave no answer.
/// </summary>
internal sealed class WhoWasAsked
{
    private const int Ages = 128;
    private const int FewestWomen = 10;

    /// <summary>The share of women who can go unasked through slips, or by living in institutions.</summary>
    private const double StrayShare = 0.02;

    /// <summary>Under this ratio of women aged 15-19 to those aged 25-29, a sample is probably of ever-married women only.</summary>
    public const double FewTeenagers = 0.6;

    private readonly double[] _asked = new double[Ages];
    private readonly double[] _notAsked = new double[Ages];

    /// <summary>What shows, apart from the ages, that the never-married were not asked; null if nothing does.</summary>
    public string? EvidenceOfMarriage { get; set; }

    /// <summary>The oldest age that was asked. Older women are outside the question whatever their marital status.</summary>
    public int OldestAsked => Array.FindLastIndex(_asked, women => women > 0);

    private int YoungestAsked => Math.Max(0, Array.FindIndex(_asked, women => women > 0));

    public void Add(int age, bool wasAsked, double women) => (wasAsked ? _asked : _notAsked)[Math.Min(age, Ages - 1)] += women;

    /// <param name="declared">Whom the user takes the data to stand for.</param>
    /// <param name="treatment">What the user wants done with those not asked.</param>
    /// <param name="notes">Receives the notes that every result must carry.</param>
    public (SampledWomen Sampled, Belief Belief) Decide(Coverage? declared, NotAsked? treatment, List<string> notes)
    {
        double notAsked = Between(_notAsked, 0, OldestAsked);
        string? evidence = EvidenceOfMarriage ?? YoungWereNotAsked();
        if (treatment == NotAsked.Childless && notAsked > 0)
        {
            Require.That(
                declared is null or Coverage.AllWomen,
                "`NotAsked` childless makes the figures those of all women; leave out `Sample`."
            );
            notes.Add("The women who were not asked count as childless, so any children of theirs are missed.");
            return Of(
                SampledWomen.All,
                "all women, with those not asked as childless",
                $"declared with `NotAsked`; {evidence ?? Counts()}"
            );
        }
        if (treatment is not null && notAsked == 0)
            notes.Add("`NotAsked` has no effect, since no woman is marked as not asked.");

        if (declared == Coverage.AllWomen)
        {
            if (evidence is not null)
                notes.Add($"The women are taken to stand for all women, as declared, though {evidence}.");
            return Of(SampledWomen.All, "all women", "declared with `Sample`");
        }
        if (declared is not null || evidence is not null)
        {
            evidence = declared is null ? evidence! : "declared with `Sample`";
            notes.Add(
                $"Only ever-married women are taken to have been asked for their children ({evidence}). The ratios from 1-2 on hold for "
                    + "them. The ratio 0-1, the shares, the means and any projection are not those of all women, and are flagged."
                    + (notAsked > 0 ? " `NotAsked` childless counts the others as childless." : "")
            );
            return Of(new SampledWomen(Coverage.EverMarried, "only ever-married women were asked"), "ever-married women", evidence);
        }

        if (notAsked > StrayShare * Between(_asked, 0, OldestAsked))
        {
            notes.Add(
                $"Not every woman was asked for her children: {Counts()}. Those who were asked are taken to stand for all, as in a sample. "
                    + "If only the ever-married were, give `Sample` ever-married."
            );
            return Of(SampledWomen.All, "some of the women, who are taken to stand for all", $"{Counts()}, alike at young and old ages");
        }
        if (ShortageOfTeenagers() is { } shortage)
        {
            notes.Add(
                $"The women are taken to be all women, but {shortage}. If only the ever-married were asked, first-birth ratios and means "
                    + "are too high: give `Sample` ever-married. If not, `Sample` all ends this warning."
            );
            return Of(SampledWomen.All, "all women, which is doubtful", shortage);
        }
        return Of(
            SampledWomen.All,
            "all women",
            notAsked == 0 ? "no woman of the ages that were asked is marked as not in universe" : $"only {Counts()}"
        );
    }

    private static double Between(double[] women, int first, int last) => women.Take(first..(last + 1)).Sum();

    private (SampledWomen, Belief) Of(SampledWomen sampled, string finding, string evidence) =>
        (
            sampled,
            new Belief(
                Belief.Asked,
                _notAsked.Skip(OldestAsked + 1).Any(women => women > 0) ? $"{finding}, up to age {OldestAsked}" : finding,
                evidence
            )
        );

    private string Counts()
    {
        double notAsked = Between(_notAsked, 0, OldestAsked);
        return Invariant($"{notAsked:N0} of {notAsked + Between(_asked, 0, OldestAsked):N0} women were not asked");
    }

    /// <summary>Evidence that only the ever-married were asked: clearly fewer women under 25 than from 30. Null if not so.</summary>
    private string? YoungWereNotAsked()
    {
        (double Asked, double All) Among(int first, int last) =>
            (Between(_asked, first, last), Between(_asked, first, last) + Between(_notAsked, first, last));
        var young = Among(YoungestAsked, Math.Min(24, OldestAsked));
        var older = Among(30, OldestAsked);
        double all = (young.Asked + older.Asked) / (young.All + older.All);
        double error = Math.Sqrt(all * (1 - all) * ((1 / young.All) + (1 / older.All)));
        double ofYoung = young.Asked / young.All;
        double ofOlder = older.Asked / older.All;
        return young.All - young.Asked >= FewestWomen && ofYoung < 0.9 * ofOlder && ofOlder - ofYoung > 3 * error
            ? Invariant($"{100 * (1 - ofYoung):0}% of the women under 25 were not asked, against {100 * (1 - ofOlder):0}% from age 30")
            : null;
    }

    private string? ShortageOfTeenagers()
    {
        double teenagers = Between(_asked, 15, 19);
        double older = Between(_asked, 25, 29);
        return older >= 50 && teenagers > 0 && teenagers < FewTeenagers * older
            ? Invariant($"there are only {100 * teenagers / older:0} women of 15 to 19 for every 100 of 25 to 29")
            : null;
    }
}
