using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>trend</c> is offered, run and shown.</summary>
internal sealed class TrendEntry() : MethodEntry<TrendOptions>(Trend.Estimate, ofTable: Trend.Estimate)
{
    public override string Name => "trend";

    public override string Purpose => "Ratios and total fertility by calendar year";

    public override string Question => "How has progression changed?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("method", "model")];

    public override IReadOnlyList<MeasureInfo> Measures => [MeasureInfo.Ratio, .. MeasureInfo.Totals, MeasureInfo.Median];

    internal override Method[] Results => [Method.SyntheticTrend, Method.ModelTrend];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Transitions.AlsoForTable,
            SharedOptions.Horizon.AlsoForTable,
            SharedOptions.MaxParity,
            SharedOptions.Twins,
            MethodOption.Choice(
                nameof(TrendOptions.Method), "synthetic|model", "Each year's own life table, or the age-parity-duration model"
            ).AlsoForTable,
            MethodOption.Years(nameof(TrendOptions.Years), "The calendar years, if not the 15 before the survey").AlsoForTable,
            MethodOption.Whole(nameof(TrendOptions.Step), "YEARS", "Years in each period, if not 1, or 3 for the model").AlsoForTable,
            MethodOption.Whole(nameof(TrendOptions.Smooth), "N", "A centred moving average of N periods").AlsoForTable,
            SharedOptions.MaxAge,
            MethodOption.Switch(nameof(TrendOptions.Splice), "One series from several surveys, each year from the first survey after it"),
            MethodOption.Switch(nameof(TrendOptions.Pool), "Fit one model to several surveys of a country"),
        ];

    protected override Result Estimate(IReadOnlyList<Survey> surveys, TrendOptions options) => Trend.Estimate(surveys, options);

    /// <summary>A synthetic total is too high once the sample has lost its older women; the model makes up for them.</summary>
    internal override bool Withholds(Result result, Estimate row) =>
        result.Method == Method.SyntheticTrend && View.IsTotal(row) && row.Caveats.HasFlag(Caveats.AgeTruncated);

    internal override IEnumerable<PrintedTable?> Tables(View view) => RatioTables.RatiosAndMedians(view, [Stub.Period]);

    internal override IEnumerable<Panel> Panels(View view) => RatioCharts.OverTime(view, view.RatiosAndTotals());
}
