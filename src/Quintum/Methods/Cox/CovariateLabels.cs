using Quintum.Data;
using Quintum.Results;

namespace Quintum.Methods;

/// <summary>What tables and charts call the covariates of a model.</summary>
internal static class CovariateLabels
{
    /// <summary>A label for each covariate and interaction, by its name. No two are alike, since a table has a row for each.</summary>
    public static Dictionary<string, string> Of(CovariateSet covariates, Scope scope)
    {
        var plain = covariates.All.ToDictionary(covariate => covariate, covariate => LabelOf(covariate, scope));
        string Distinct(Covariate covariate) =>
            plain.Values.Count(label => label == plain[covariate]) > 1 ? $"{plain[covariate]} ({covariate.Name})" : plain[covariate];
        string WithUnit(Covariate covariate) => Distinct(covariate) + (covariate.IsCategorical ? "" : UnitOf(covariate));

        var labels = covariates.All.ToDictionary(covariate => covariate.Name, WithUnit);
        foreach (var interaction in covariates.Interactions)
        {
            var (first, second) = interaction.Parts!.Value;
            labels[interaction.Name] = $"{WithUnit(first)} × {WithUnit(second)}";
        }
        return labels;
    }

    private static string LabelOf(Covariate covariate, Scope scope) =>
        covariate.Kind switch
        {
            Derived.Age => SpellVariables.AgeLabel,
            Derived.Sons => "Sons so far",
            Derived.LivingSons => "Living sons",
            Derived.LastSex => "Sex of the last child",
            Derived.PreviousInterval => "Previous interval",
            Derived.ChildDied => "Last child has died",
            Derived.Period => "Calendar period",
            _ when StandardVariables.IsAge(covariate.Name) && scope.AgeIsAtInterview => StandardVariables.AgeLabel,
            _ => string.IsNullOrWhiteSpace(covariate.Variable!.Label) ? covariate.Name : View.AsHeading(covariate.Variable.Label.Trim()),
        };

    private static string UnitOf(Covariate number) =>
        number.Kind switch
        {
            Derived.Age => ", per year",
            Derived.PreviousInterval => ", per month",
            Derived.None => ", per unit",
            _ => "",
        };
}
