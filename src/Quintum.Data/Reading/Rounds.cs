using Quintum.Data.Beliefs;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>The steps that files of birth histories and files of censuses share. A round is one survey or one census in a file.</summary>
internal static class Rounds
{
    /// <summary>Reads each round as if it were alone in its file. One that cannot be read is left out if the user allows that.</summary>
    /// <param name="roles">The roles in the whole file.</param>
    /// <param name="surveys">The rows of each round.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="noun">What a message calls the round that could be left out.</param>
    /// <param name="read">Reads the round with an index in <paramref name="surveys"/>.</param>
    public static ReadRound[] ReadEach(Roles roles, SurveyRows[] surveys, ReadOptions options, string noun, Func<int, ReadRound> read)
    {
        var refusals = new string?[surveys.Length];
        ReadRound? OneOfSeveral(int index)
        {
            var survey = surveys[index];
            try
            {
                return read(index);
            }
            catch (BadDataException fault) when (options.AllowInvalid)
            {
                refusals[index] = $"Left out all {Wording.Count(survey.Rows!.Length, "row")} of {survey.Name}. {fault.Message}";
                return null;
            }
            catch (BadDataException fault) when (!fault.Message.Contains("`AllowInvalid`", StringComparison.Ordinal))
            {
                throw new BadDataException($"{fault.Message} `AllowInvalid` goes on without this {noun}.", fault);
            }
        }

        ReadRound[] rounds = surveys.Length == 1 ? [read(0)] : [.. Work.Map(surveys.Length, OneOfSeveral).OfType<ReadRound>()];
        string[] ofFile = [.. NotesOnCodes(roles, options), .. refusals.OfType<string>()];
        return rounds.Length > 0
            ? Array.ConvertAll(rounds, round => round with { Notes = [.. round.Notes, .. ofFile] })
            : throw new BadDataException($"{roles.Women.File.Name}: none of its {roles.Programme.RoundsWord} can be read. {refusals[0]}");
    }

    /// <summary>The columns of the variables that the user asks for.</summary>
    public static IEnumerable<string> VariableColumns(Roles roles, ReadOptions options)
    {
        var standard = roles.Programme.FindStandardColumns(roles.Women);
        return options
            .Variables.Select(Bands.VariableOf)
            .Select(name => roles.Women.Has(name) ? name : standard.GetValueOrDefault(name))
            .OfType<string>();
    }

    /// <summary>
    /// Warns of each column in which spellings such as 01 and 1 count as different codes, since in appended files they may be meant as one.
    /// </summary>
    private static IEnumerable<string> NotesOnCodes(Roles roles, ReadOptions options)
    {
        var names = roles.Women;
        var standard = roles.Programme.FindStandardColumns(names);
        var asked = options.Variables.Select(name => names.Has(name) ? name : standard.GetValueOrDefault(name)).OfType<string>();
        foreach (string name in asked.Concat([.. roles[Role.Cluster], .. roles[Role.Stratum], .. roles[Role.Survey]]))
        {
            if (names.Get(name).SignOfCodes() is var (padded, other))
                yield return $"{names.Spelling(name)} holds both {padded} and {other}, so each spelling in it counts as a code of its own.";
        }
    }

}
