using Quintum.Data;

namespace Quintum.Methods;

/// <summary>Reads months of amenorrhoea: 0 to 95, 96 for a period that has not returned, and higher for no answer.</summary>
internal static class AmenorrhoeaCodes
{
    public const int NotReturned = 96;
    private const int NoAnswer = 99;

    /// <summary>Each woman's value in these codes, by its label where it has one.</summary>
    public static double[] Read(Variable variable, string survey)
    {
        bool codesHold = !variable.IsText && LabelText.Renumbered(variable.Labels) is null;
        double MeaningOf(double code)
        {
            if (!variable.Labels.TryGetValue(code, out string? label))
                return code;
            if (LabelText.Number(label) is { } months)
                return months;
            if (LabelText.Has(label, "not returned", "not yet returned", "not resumed", "still", "pas revenues", "no ha vuelto"))
                return NotReturned;
            if (LabelText.IsNoAnswer(label) || LabelText.Has(label, "niu", "not applicable"))
                return NoAnswer;
            return codesHold
                ? code
                : throw new BadDataException(
                    $"{survey}: {variable.Name} holds {Wording.Quote(label)}, which is no number of months. Export its original codes."
                );
        }

        double[] meanings = Array.ConvertAll(variable.Levels, MeaningOf);
        return Array.ConvertAll(variable.LevelOf, level => level < 0 ? double.NaN : meanings[level]);
    }
}
