using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TunerBench.Tests.Architecture;

/// <summary>A project's source as the compiler sees it. Compiled code would hide constants and enum values.</summary>
internal sealed class SourceProject
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);
    private static readonly ConcurrentDictionary<string, SourceProject> Loaded = [];

    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.Globalization",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
        "static System.FormattableString",
    ];

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("TunerBench", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private SourceProject(string folder)
    {
        Folder = folder;
        File = XDocument.Load(Path.Combine(folder, $"{Name}.csproj"));
        References = [.. Included("ProjectReference").Select(path => At(Path.Combine(folder, path, "..")))];
        Trees =
        [
            .. Directory
                .EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
                .Where(path => FolderOf(path).Split('/')[0] is not ("bin" or "obj"))
                .Select(path => CSharpSyntaxTree.ParseText(System.IO.File.ReadAllText(path), Language, path)),
        ];
    }

    public string Folder { get; }

    public string Name => Path.GetFileName(Folder);

    public XDocument File { get; }

    public List<SourceProject> References { get; }

    public List<SyntaxTree> Trees { get; }

    /// <summary>The projects that may use its internals.</summary>
    public IEnumerable<string> Friends => Included("InternalsVisibleTo");

    public IEnumerable<SourceProject> AllReferences =>
        References.Concat(References.SelectMany(project => project.AllReferences)).Distinct();

    public CSharpCompilation Compilation =>
        field ??= CSharpCompilation.Create(
            Name,
            Trees.Append(CSharpSyntaxTree.ParseText(Preamble(), Language)),
            Libraries.Concat(AllReferences.Select(project => project.Compilation.ToMetadataReference())),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );

    /// <summary>Every symbol that its code names or constructs, and where. Finding them takes seconds.</summary>
    public List<(SyntaxTree Tree, ISymbol Symbol)> Uses =>
        field ??= [
            .. from tree in Trees
            let model = Compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes()
            where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
            select (tree, model.GetSymbolInfo(node).Symbol),
        ];

    public static SourceProject At(string folder) => Loaded.GetOrAdd(Path.GetFullPath(folder), full => new(full));

    /// <summary>Relative to the project, with "." for its own.</summary>
    public string FolderOf(string path) => Path.GetRelativePath(Folder, Path.GetDirectoryName(path)).Replace('\\', '/');

    private IEnumerable<string> Included(string item) =>
        File.Descendants(item).SelectMany(element => element.Attribute("Include").Value.Split(';'));

    /// <summary>What the build generates from the project files.</summary>
    private string Preamble()
    {
        var usings = ImplicitUsings.Concat(Included("Using")).Select(name => $"global using {name};");
        var friends = Friends.Select(name =>
            $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"{name}\")]"
        );
        return string.Join('\n', usings.Concat(friends));
    }
}
