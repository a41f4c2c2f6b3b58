using Quintum.Results;

namespace Quintum.Methods;

/// <summary>
/// Finds the covariates whose reference level is not the same in every model, as when few women with the usual one reach a high parity.
/// Their hazard ratios then compare different things from one column to the next.
/// </summary>
internal sealed class ReferenceLevels
{
    public const string Mark = "r";
    private readonly View _view;

    /// <summary>The reference rows that differ from the commonest for their covariate.</summary>
    private readonly List<Estimate> _unusual = [];
    private readonly Dictionary<string, string> _usualLevel = [];

    public ReferenceLevels(View view)
    {
        _view = view;
        foreach (var ofCovariate in view.Rows(Measure.Reference).GroupBy(CoxTables.VariableOf))
        {
            string usual = ofCovariate.CountBy(CoxTables.LevelOf).MaxBy(level => level.Value).Key;
            _usualLevel[ofCovariate.Key] = usual;
            _unusual.AddRange(ofCovariate.Where(row => CoxTables.LevelOf(row) != usual));
        }
    }

    /// <summary>A remark that lists the models with an unusual reference level; null if there are none.</summary>
    public string? Remark =>
        _unusual.Count == 0
            ? null
            : "The reference differs between models, so their ratios cannot be compared. "
                + string.Join(" ", _unusual.GroupBy(CoxTables.VariableOf).Select(Describe));

    /// <summary>Whether a term, or either part of an interaction, is set against another level than in most models.</summary>
    public bool IsUnusual(Estimate term) =>
        _unusual.Exists(reference =>
            reference.Transition == term.Transition
            && _view.SeriesOf(reference) == _view.SeriesOf(term)
            && Covariate.PartsOf(CoxTables.VariableOf(term)).Contains(CoxTables.VariableOf(reference))
        );

    private string Describe(IGrouping<string, Estimate> ofCovariate)
    {
        string Model(Estimate row) => _view.SeriesStubs.Length == 0 ? View.StepOf(row) : $"{View.StepOf(row)} ({_view.SeriesOf(row)})";
        var others = ofCovariate.GroupBy(CoxTables.LevelOf).Select(level => $"'{level.Key}' in {Wording.List(level.Select(Model))}");
        return $"{CoxTables.LabelOf(_view, ofCovariate.First())}: against '{_usualLevel[ofCovariate.Key]}', but against "
            + $"{string.Join(" and ", others)}.";
    }
}
