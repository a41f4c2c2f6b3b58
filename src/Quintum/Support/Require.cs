namespace Quintum.Support;

/// <summary>Checks of options, worded for the user.</summary>
internal static class Require
{
    public static void Between(double? value, double least, double most, string option)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw new BadCallException(Invariant($"{option} must be between {least} and {most}, not {given}."));
    }

    public static void That([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
            throw new BadCallException(otherwise);
    }
}
