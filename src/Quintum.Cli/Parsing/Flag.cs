using System.CommandLine;

namespace Quintum.Cli;

/// <summary>An option of the command line. One without a <paramref name="Value"/> is a switch.</summary>
internal sealed record Flag(string Name, string? Value, string Help, string? Alias = null)
{
    public static Flag Of(MethodOption option) =>
        new($"--{option.Name}", option.ValueName, option.Default is null ? option.Summary : $"{option.Summary} (default {option.Default})");

    public Option ToOption()
    {
        Option option = Value is null
            ? new Option<bool>(Name) { Arity = ArgumentArity.Zero }
            : new Option<string[]>(Name) { HelpName = Value, Arity = ArgumentArity.OneOrMore };
        option.Description = Help;
        if (Alias is not null)
            option.Aliases.Add(Alias);
        return option;
    }
}
