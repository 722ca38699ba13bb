using Microsoft.CodeAnalysis;

namespace TunerBench.Tests.Architecture;

/// <summary>Which folders of a project use which, with one use as an example of each arrow.</summary>
internal sealed class FolderGraph
{
    private readonly SortedDictionary<(string From, string To), string> arrows = [];

    public FolderGraph(SourceProject project)
    {
        foreach (var (tree, symbol) in project.Uses)
        {
            var declaredIn = symbol is INamespaceSymbol ? null : symbol?.Locations.FirstOrDefault()?.SourceTree;
            if (declaredIn is not null && project.Trees.Contains(declaredIn))
            {
                var example = $"{Path.GetFileName(tree.FilePath)} uses {symbol.Name}";
                arrows.TryAdd((project.FolderOf(tree.FilePath), project.FolderOf(declaredIn.FilePath)), example);
            }
        }
    }

    public IEnumerable<string> UsedBy(string folder) =>
        arrows.Keys.Where(arrow => arrow.From == folder && arrow.To != folder).Select(arrow => arrow.To);

    public IEnumerable<string> ArrowsInCycles() =>
        arrows
            .Where(arrow => arrow.Key.From != arrow.Key.To && Reaches(arrow.Key.To, arrow.Key.From, []))
            .Select(arrow => $"{arrow.Key.From} -> {arrow.Key.To}: {arrow.Value}");

    private bool Reaches(string from, string to, HashSet<string> seen) =>
        from == to || (seen.Add(from) && UsedBy(from).Any(next => Reaches(next, to, seen)));
}
