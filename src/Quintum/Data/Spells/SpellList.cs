using System.Collections;
using Quintum.Data;

namespace Quintum;

/// <summary>A spell as exported for Stata or R.</summary>
/// <param name="Id">The woman's id in the file, else her row.</param>
/// <param name="Group">Her value of each <see cref="AnalysisOptions.By"/> variable; empty where missing.</param>
/// <param name="Transition">What she was waiting for.</param>
/// <param name="Start">The month in which the wait began.</param>
/// <param name="Duration">Months to the event or to the interview, not cut at the horizon.</param>
/// <param name="Closed">Whether the event happened.</param>
/// <param name="Born">The month of her birth.</param>
/// <param name="Interview">The month of her interview.</param>
/// <param name="Weight">The sampling weight.</param>
/// <param name="Cluster">The cluster, numbered from 1 across all strata.</param>
/// <param name="Stratum">The stratum, numbered from 1 after strata with one cluster are joined.</param>
/// <param name="IsStandIn">Whether the spell is that of the never-married women she stands for in an ever-married sample.</param>
public sealed record SpellRecord(
    string Id,
    IReadOnlyList<string> Group,
    Transition Transition,
    YearMonth Start,
    int Duration,
    bool Closed,
    YearMonth Born,
    YearMonth Interview,
    double Weight,
    int Cluster,
    int Stratum,
    bool IsStandIn
);

/// <summary>Every spell of a survey, woman by woman in the order of the file, made as it is read.</summary>
public sealed class SpellList : IEnumerable<SpellRecord>
{
    private readonly Sample _sample;
    private readonly SpellPlan _plan;

    /// <summary>The spells of the selected women. Groups and errors aside, these are what every estimator counts.</summary>
    public SpellList(Survey survey, SpellOptions? options = null)
    {
        options ??= new SpellOptions();
        GroupColumns = options.By;
        _sample = new Sample(survey, options with { By = [], Variance = Variance.None });
        _plan = new SpellPlan(_sample, options);
        foreach (string name in options.By)
            _ = survey.Variables[name];
    }

    /// <summary>The survey's name.</summary>
    public string Survey => _sample.Survey.Name;

    /// <summary>The variables in each record's <see cref="SpellRecord.Group"/>.</summary>
    public IReadOnlyList<string> GroupColumns { get; }

    /// <summary>Who and what was left out, and why.</summary>
    public IReadOnlyList<string> Notes => _sample.Notes;

    /// <inheritdoc/>
    public IEnumerator<SpellRecord> GetEnumerator()
    {
        var survey = _sample.Survey;
        var women = _sample.Survey.Histories;
        Variable[] by = [.. GroupColumns.Select(name => survey.Variables[name])];
        var room = new Spell[SpellPlan.MostSpells];
        foreach (int woman in _sample.Whole.Women.Order())
        {
            string id = survey.IdOf(woman);
            string[] group = [.. by.Select(v => v.LevelOf[woman] < 0 ? "" : v.LevelNames[v.LevelOf[woman]])];
            int cluster = survey.Design.ClusterOfWoman[woman];
            foreach (var spell in SpellsOf(woman, room))
            {
                double weight = women.Weight[woman] * (spell.IsStandIn ? (_sample.Whole.Factors![woman] / 100) - 1 : 1);
                yield return new SpellRecord(
                    id,
                    group,
                    _plan.Transitions[spell.Slot],
                    new(spell.Start),
                    spell.Duration,
                    spell.Closed,
                    new(women.Born[woman]),
                    new(women.Interview[woman]),
                    weight,
                    cluster + 1,
                    survey.Design.StratumOfCluster[cluster] + 1,
                    spell.IsStandIn
                );
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Spell[] SpellsOf(int woman, Spell[] room)
    {
        int next = 0;
        return _plan.TakeSpells(_sample.Whole, [woman], ref next, room).ToArray();
    }
}
