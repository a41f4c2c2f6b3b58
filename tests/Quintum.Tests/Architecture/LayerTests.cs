using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Quintum.Tests;

/// <summary>Holds the order of the layers that docs/architecture.md describes.</summary>
public class LayerTests
{
    /// <summary>The folders of a project, each of which may use only those before it.</summary>
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Quintum"] = ["Support", "Data", "Sampling", "Results", "Methods", "Catalogue", "Studies"],
        ["Quintum.Data"] = ["Options", "Formats", "Codes", "Programmes", "Layouts", "Beliefs", "Reading", "Writing"],
    };

    /// <summary>The folders of the core whose internal members another folder may use. The first that fits applies.</summary>
    private static readonly (string User, string[] Folders)[] OpenInternals =
    [
        ("Quintum.Data/", ["Support", "Data"]),
        ("Quintum.Reporting/Report/", ["Support", "Data", "Results", "Catalogue", "Studies"]),
        ("Quintum.Reporting/", ["Support", "Data", "Results", "Catalogue"]),
    ];

    [Fact]
    public void No_file_uses_what_its_layer_may_not()
    {
        Assert.Contains(SourceCode.Uses, use => use is { From: "Quintum/Sampling/Jackknife.cs", To: "Quintum/Data/Selection/Domain.cs" });
        Assert.Empty(SourceCode.Uses.Where(IsForbidden).Select(use => use.ToString()));
    }

    [Theory]
    [InlineData("Quintum/Data/New.cs", "Quintum.Sampling.Jackknife.Visit(null!, null!)", true)]
    [InlineData("Quintum/Results/New.cs", "Quintum.Catalogue.Find(\"ppr\")", true)]
    [InlineData("Quintum/Sampling/New.cs", "Quintum.Measure.Ppr.ToString()", true)]
    [InlineData("Quintum/Methods/New.cs", "Quintum.Measure.Ppr.ToString()", false)]
    [InlineData("Quintum.Data/Formats/New.cs", "Quintum.Data.SurveyFile.Read(\"\")", true)]
    [InlineData("Quintum.Data/Reading/New.cs", "Quintum.Sampling.Jackknife.Visit(null!, null!)", true)]
    [InlineData("Quintum.Data/Reading/New.cs", "Quintum.Support.Keys.Upto(1)", false)]
    [InlineData("Quintum.Reporting/Report/New.cs", "Quintum.Methods.PeriodRatioSet.OfEach(null!, null!, default)", true)]
    [InlineData("Quintum.Cli/New.cs", "Quintum.Support.Keys.Upto(1)", true)]
    public void A_forbidden_reference_is_found_when_it_is_added(string path, string call, bool isForbidden)
    {
        var uses = SourceCode.UsesOfNewFile(path, $"internal static class New {{ static void Run() => {call}; }}");
        Assert.NotEmpty(uses);
        Assert.Equal(isForbidden, uses.Any(IsForbidden));
    }

    [Fact]
    public void Internal_types_take_the_namespace_of_their_layer_and_public_ones_that_of_their_project()
    {
        foreach (var file in SourceCode.Files.Where(file => Layers.ContainsKey(ProjectOf(file.FilePath))))
        {
            string project = ProjectOf(file.FilePath);
            Assert.Contains(FolderOf(file.FilePath), Layers[project]);
            var declared = file.GetRoot(TestContext.Current.CancellationToken)
                .ChildNodes()
                .OfType<FileScopedNamespaceDeclarationSyntax>()
                .Single();
            foreach (var type in declared.Members)
            {
                string expected = type.Modifiers.Any(SyntaxKind.PublicKeyword) ? project : $"{project}.{FolderOf(file.FilePath)}";
                Assert.Equal($"{file.FilePath}: {expected}", $"{file.FilePath}: {declared.Name}");
            }
        }
    }

    [Fact]
    public void No_project_compiles_a_file_of_another()
    {
        string[] projects = Directory.GetFiles(Path.Combine(Places.Root, "src"), "*.csproj", SearchOption.AllDirectories);
        Assert.NotEmpty(projects);
        Assert.All(projects, project => Assert.DoesNotContain("<Compile ", File.ReadAllText(project), StringComparison.Ordinal));
    }

    private static bool IsForbidden(Use use)
    {
        if (ProjectOf(use.From) == ProjectOf(use.To))
            return Layers.TryGetValue(ProjectOf(use.From), out string[]? order)
                && Array.IndexOf(order, FolderOf(use.To)) > Array.IndexOf(order, FolderOf(use.From));
        string[] open = Array.Find(OpenInternals, entry => use.From.StartsWith(entry.User, StringComparison.Ordinal)).Folders ?? [];
        return !use.IsPublic && !(ProjectOf(use.To) == "Quintum" && open.Contains(FolderOf(use.To)));
    }

    private static string ProjectOf(string path) => path.Split('/')[0];

    private static string FolderOf(string path) => path.Split('/')[1];
}
