namespace Quintum.Data;

/// <summary>A stratified cluster sample of simulated women, with DHS variable names. Towns are oversampled, so weights matter.</summary>
internal sealed class SimulatedSample
{
    public const string Country = "SIM";
    private const int Regions = 4;
    private const double UrbanShare = 0.3;
    private const double Growth = 0.025;

    /// <param name="options">The population and the sample size.</param>
    /// <param name="stream">Distinguishes draws that must be independent of every user's seed.</param>
    /// <param name="oldest">The age limit, which only the population behind the true values raises.</param>
    public SimulatedSample(SimulationOptions options, int stream = 0, int oldest = 50)
    {
        options.Validate();
        int clusters = options.ClusterCount;
        int strata = Math.Clamp(clusters / 4 * 2, 1, 2 * Regions);
        var life = new LifeCourse(options);
        var drawn = Work.Map(clusters, cluster =>
            DrawCluster(options, life, cluster, strata, oldest, new Draws(((long)stream << 32) | (uint)options.Seed, cluster))
        );
        Drawn[] women = [.. drawn.SelectMany(cluster => cluster)];
        Women = [.. women.Select(woman => woman.Woman)];

        Variable Of(string name, string label, Func<Drawn, double> value, int firstCode = 0, params string[] labels) =>
            new(
                name,
                label,
                Array.ConvertAll(women, woman => value(woman)),
                labels.Index().ToDictionary(code => (double)firstCode + code.Index, code => code.Item)
            );
        Variables =
        [
            Of("v012", "Age", w => AgeOf(w.Woman)),
            Of(
                "v013",
                "Age in 5-year groups",
                w => (AgeOf(w.Woman) / 5) - 2,
                1,
                "15-19",
                "20-24",
                "25-29",
                "30-34",
                "35-39",
                "40-44",
                "45-49"
            ),
            Of("v024", "Region", w => (w.Woman.Stratum!.Value + 1) / 2, 1, "region 1", "region 2", "region 3", "region 4"),
            Of("v025", "Type of place of residence", w => w.Circumstances.Urban ? 1 : 2, 1, "urban", "rural"),
            Of("v106", "Highest educational level", w => w.Circumstances.Education, 0, "no education", "primary", "secondary", "higher"),
            Of("v201", "Children ever born", w => w.Woman.Children.Count),
            Of("m6_1", "Months of amenorrhoea after the last birth", AmenorrhoeaOf),
        ];
    }

    public IReadOnlyList<Woman> Women { get; }

    public Variable[] Variables { get; }

    public Survey ToSurvey(string name)
    {
        var source = new SurveySource
        {
            Format = "simulated",
            Layout = "DHS names",
            IsSimulated = true,
            StandardColumns = new Dictionary<string, string>
            {
                ["residence"] = "v025",
                ["education"] = "v106",
                ["region"] = "v024",
            },
            ChildrenEverBorn = "v201",
        };
        var variables = new VariableStore(name, [.. Variables.Select(v => v.Name)], variable => Variables.First(v => v.Name == variable));
        return new Survey(name, WomenInMemory.ToHistories(Women), source, variables, woman => Wording.Number(woman + 1));
    }

    private static int AgeOf(Woman woman) => (woman.Interview.CenturyMonth - woman.Born.CenturyMonth) / 12;

    /// <summary>As in the DHS: asked for births in the last five years, with 96 for a period that has not returned.</summary>
    private static double AmenorrhoeaOf(Drawn drawn) =>
        drawn.Woman.Children is [.., var last] && drawn.Woman.Interview.CenturyMonth - last.Born.CenturyMonth is < 60 and int since
            ? (drawn.Amenorrhoea < since ? drawn.Amenorrhoea : 96)
            : double.NaN;

    private static Drawn[] DrawCluster(SimulationOptions options, LifeCourse life, int cluster, int strata, int oldest, Draws draws)
    {
        int clusters = options.ClusterCount;
        int stratum = cluster % strata;
        int interview = Months.Of(options.Year, 3) + (int)(6 * draws.Uniform());
        bool urban = strata == 1 ? draws.Chance(UrbanShare) : stratum % 2 == 0;
        double effect = Math.Exp((0.12 * draws.Normal()) + (0.05 * ((stratum / 2) - 1.5)));
        double schooling = (urban ? 1.4 : 0.6) + (0.35 * draws.Normal());
        double inStratum = (clusters + strata - 1 - stratum) / strata;
        double share = strata == 1 ? 1 : 2 * (urban ? UrbanShare : 1 - UrbanShare) / strata;
        double weight = Math.Round(share * clusters / inStratum * (0.7 + (0.6 * draws.Uniform())), 6);

        var women = new Drawn[(options.Women + clusters - 1 - cluster) / clusters];
        foreach (ref var drawn in women.AsSpan())
        {
            double age = 15 - (Math.Log(1 - (draws.Uniform() * (1 - Math.Exp(-Growth * (oldest - 15))))) / Growth);
            int education = Math.Clamp((int)Math.Round(schooling + (0.9 * draws.Normal())), 0, 3);
            var circumstances = new Circumstances(interview - (int)(12 * age), interview, urban, education, effect);
            var children = new List<Child>();
            var (married, amenorrhoea) = life.Live(circumstances, draws, children);
            var woman = new Woman(new(circumstances.Born), new(interview), children)
            {
                Married = married == Months.None ? null : new YearMonth(married),
                Weight = weight,
                Cluster = cluster + 1,
                Stratum = stratum + 1,
            };
            drawn = new Drawn(woman, circumstances, amenorrhoea);
        }
        return women;
    }

    private readonly record struct Drawn(Woman Woman, Circumstances Circumstances, int Amenorrhoea);
}
