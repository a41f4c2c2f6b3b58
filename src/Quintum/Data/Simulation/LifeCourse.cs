namespace Quintum.Data;

/// <summary>What shapes a simulated woman's life. Education runs from 0 (none) to 3 (higher).</summary>
internal readonly record struct Circumstances(int Born, int Interview, bool Urban, int Education, double ClusterEffect);

/// <summary>
/// One simulated life, month by month: a first union, then births by age, parity and time since the last birth.
/// Women differ in fecundity, some become sterile, and some decide to stop, so no fitted model has this exact form.
/// </summary>
internal sealed class LifeCourse(SimulationOptions options)
{
    private const int Gestation = 9;
    private const int LastAge = 50 * 12;
    private static readonly double[] UnionByAge = Table(age =>
        age < 12 ? 0 : 0.021 * Logistic((age - 16.8) / 1.3) * Math.Exp(-0.075 * Math.Max(0, age - 24))
    );
    private static readonly double[] FecundityByAge = Table(age =>
        age < 12 ? 0 : Logistic((age - 15) / 1.3) * Logistic((39.5 - age) / 3.6)
    );
    private static readonly double[] UnionByEducation = [1.2, 1, 0.68, 0.45];
    private static readonly double[] BirthsByEducation = [1.05, 1, 0.88, 0.76];

    /// <summary>Adds her births to <paramref name="children"/>. Returns her month of union and her last amenorrhoea in months.</summary>
    public (int Married, int Amenorrhoea) Live(in Circumstances woman, Draws draws, List<Child> children)
    {
        int married = FirstUnion(woman, draws);
        int end = Math.Min(woman.Interview, woman.Born + LastAge - 1);
        int amenorrhoea = 0;
        int sterileFrom = woman.Born + (draws.Chance(0.02) ? 0 : (int)(12 * (52 - draws.Gamma(2, 3.6))));
        double fecundity =
            0.062 * Math.Exp(0.35 * draws.Normal()) * woman.ClusterEffect * BirthsByEducation[woman.Education] * (woman.Urban ? 0.88 : 1);
        double wait = draws.Exponential();
        double wish = 1;
        for (int month = woman.Born + (13 * 12); month <= Math.Min(end, sterileFrom); month++)
        {
            bool inUnion = married != Months.None && month >= married + Gestation - 1;
            double spacing = children.Count == 0 ? 1.25 : 1 - (0.06 * Progress(month));
            wait -= fecundity * FecundityByAge[month - woman.Born] * (inUnion ? spacing : 0.012) * wish;
            if (wait > 0)
                continue;

            int? died = null;
            for (int left = draws.Chance(0.015) ? 2 : 1; left > 0; left--)
            {
                died = draws.Chance(woman.Urban ? 0.07 : 0.11) ? (int)(59 * Math.Pow(draws.Uniform(), 3)) : null;
                children.Add(
                    new Child(new(month), draws.Chance(0.512) ? Sex.Male : Sex.Female, month + died <= woman.Interview ? died : null)
                );
            }
            amenorrhoea = Math.Min((int)(draws.Chance(0.55) ? draws.Gamma(3, 1) : draws.Gamma(12, 1.1)), died + 2 ?? int.MaxValue);
            // Those who mean to stop still have a few births.
            wish = draws.Chance(Stopping(woman, children.Count, month) * (died < 12 ? 0.5 : 1)) ? 0.03 : 1;
            wait = draws.Exponential();
            month += amenorrhoea + Gestation;
        }
        return (married, amenorrhoea);
    }

    private int FirstUnion(in Circumstances woman, Draws draws)
    {
        double wait = draws.Exponential() / (UnionByEducation[woman.Education] * (woman.Urban ? 0.85 : 1) * woman.ClusterEffect);
        for (int month = woman.Born + (12 * 12); month <= Math.Min(woman.Interview, woman.Born + LastAge - 1); month++)
        {
            if ((wait -= UnionByAge[month - woman.Born] * (1 - (0.08 * Progress(month)))) <= 0)
                return month;
        }
        return Months.None;
    }

    private double Stopping(in Circumstances woman, int children, int month) =>
        0.8
        * Logistic(
            -4.3
                + (1.45 * Math.Log(children))
                + (woman.Urban ? 0.5 : 0)
                + (0.3 * woman.Education)
                + (0.03 * (((month - woman.Born) / 12.0) - 28))
                + (0.75 * Progress(month))
        );

    /// <summary>How far the decline has gone: 0 until 25 years before the survey, then 1 more each decade at the usual pace.</summary>
    private double Progress(int month) => options.Decline * Math.Max(0, month - Months.Of(options.Year - 25, 1)) / 120.0;

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private static double[] Table(Func<double, double> ofAge) => [.. Enumerable.Range(0, LastAge).Select(month => ofAge(month / 12.0))];
}
