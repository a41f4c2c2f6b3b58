using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Quintum.Tests;

/// <summary>One file's use of a type or member that another file declares. Paths start below <c>src</c>.</summary>
internal sealed record Use(string From, string To, string Name, bool IsPublic)
{
    public override string ToString() => $"{From} uses {Name} of {To}";
}

/// <summary>
/// The source of all projects as the compiler sees it. Public types share one namespace, so only their files show which layer they are in.
/// </summary>
internal static class SourceCode
{
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Globalization;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Quintum.Support;
        global using static System.FormattableString;
        """;

    private static readonly string Folder = Path.Combine(Places.Root, "src");
    private static readonly CSharpCompilation Compiled = Compile();

    public static IEnumerable<SyntaxTree> Files => Compiled.SyntaxTrees.Where(file => file.FilePath.Length > 0);

    public static IReadOnlyList<Use> Uses => field ??= [.. Files.AsParallel().SelectMany(file => UsesIn(Compiled, file))];

    /// <summary>What one more file would use, if it were added.</summary>
    public static IReadOnlyList<Use> UsesOfNewFile(string path, string text)
    {
        var file = CSharpSyntaxTree.ParseText(text, path: path);
        return [.. UsesIn(Compiled.AddSyntaxTrees(file), file)];
    }

    private static CSharpCompilation Compile()
    {
        var files = Directory
            .EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(Folder, path)), path: path));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Quintum", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("All", files.Append(CSharpSyntaxTree.ParseText(GlobalUsings)), libraries);
    }

    /// <summary>Links in documentation comments are not uses, so they are passed over.</summary>
    private static IEnumerable<Use> UsesIn(CSharpCompilation compiled, SyntaxTree file)
    {
        var model = compiled.GetSemanticModel(file);
        return file.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
            .Select(node => model.GetSymbolInfo(node) is var found ? found.Symbol ?? found.CandidateSymbols.FirstOrDefault() : null)
            .OfType<ISymbol>()
            .Where(symbol => symbol is not INamespaceSymbol)
            .Select(symbol => symbol is IMethodSymbol { ReducedFrom: { } extension } ? extension : symbol.OriginalDefinition)
            // A partial class has no one file, but each of its members does.
            .Where(symbol => symbol.Locations is [{ SourceTree: { } declaring }] && declaring != file)
            .Select(symbol => new Use(
                file.FilePath,
                symbol.Locations[0].SourceTree!.FilePath,
                NameOf(symbol),
                IsPublic(symbol)
            ))
            .Distinct();
    }

    private static string NameOf(ISymbol symbol) => symbol.ContainingType is { } type ? $"{type.Name}.{symbol.Name}" : symbol.Name;

    private static bool IsPublic(ISymbol? symbol) =>
        symbol is null or INamespaceSymbol || (symbol.DeclaredAccessibility == Accessibility.Public && IsPublic(symbol.ContainingSymbol));
}
