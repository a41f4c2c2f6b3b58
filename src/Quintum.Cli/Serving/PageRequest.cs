using System.Text.Json.Nodes;

namespace Quintum.Cli;

/// <summary>A command sent by the web page: its name, its file (none for the simulated example), and its options.</summary>
internal sealed class PageRequest
{
    private static readonly string[] FileValues = ["FILE", "SURVEY"];

    public PageRequest(JsonNode request, Folder folder)
    {
        string command = (string?)request["command"] ?? "";
        Verb = Form.Verbs.FirstOrDefault(verb => verb.Name == command) ?? throw new BadCallException("There is no such method.");
        File = (string?)request["file"];
        foreach (var (name, value) in request["options"]?.AsObject() ?? [])
        {
            var flag = Form.FlagsOf(Verb).FirstOrDefault(flag => flag.Name == $"--{name}")
                ?? throw new BadCallException("This method has no such option.");
            Given.Add((flag, (string?)value ?? ""));
        }
        Paths = File is null ? [] : [folder.PathOf(File)];
        var texts = Given.Select(use =>
            (use.Flag.Name, Text: FileValues.Contains(use.Flag.Value) ? PathIn(folder, use.Flag, use.Text) : use.Text)
        );
        Values = new Values(texts.Append((Name: Flags.Format.Name, Text: "html")).ToLookup(use => use.Name, use => use.Text));
    }

    public Verb Verb { get; }

    public string? File { get; }

    public List<(Flag Flag, string Text)> Given { get; } = [];

    public string[] Paths { get; }

    public Values Values { get; }

    /// <summary>The arguments that would repeat this request from a terminal opened in the folder.</summary>
    public string[] Arguments =>
        [
            Verb.Name,
            .. File is null ? [] : new[] { File is ['-', ..] ? $"./{File}" : File },
            .. Given.SelectMany(use => use.Flag.Value is null ? [use.Flag.Name] : new[] { use.Flag.Name, use.Text }),
        ];

    /// <summary>The options that affect how files are read, joined as part of a cache key.</summary>
    public string Reading =>
        string.Join(
            '\0',
            Flags
                .OfFiles.Where(flag => flag != Flags.Births && flag != Flags.Split)
                .Select(flag => Values.Has(flag) ? $"={Values.All(flag)[0]}" : "")
        );

    private static string PathIn(Folder folder, Flag flag, string name)
    {
        try
        {
            return folder.PathOf(name);
        }
        catch (BadCallException fault)
        {
            throw new BadCallException($"{flag.Name}: {fault.Message}");
        }
    }
}
