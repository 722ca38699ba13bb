using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TunerBench.Tests.Architecture;

public class ArchitectureTests
{
    /// <summary>Each project of the product, with the only ones that it may reference.</summary>
    private static readonly Dictionary<string, string> Arrows = new()
    {
        ["drivers/TunerBench.Primitives"] = "",
        ["drivers/TunerBench.Drivers"] = "Primitives",
        ["simulators/TunerBench.Traces"] = "Primitives",
        ["simulators/TunerBench.Simulators"] = "Traces",
        ["simulators/TunerBench.Firmware"] = "Simulators",
        ["features/TunerBench.Stations"] = "Drivers Firmware Simulators",
        ["features/TunerBench.Steps"] = "Stations",
        ["tools/TunerBench.Running"] = "Steps",
        ["tools/TunerBench.Reports"] = "Running",
        ["tools/TunerBench.Logs"] = "Reports",
        ["tools/TunerBench.Serving"] = "Reports",
        ["tools/TunerBench.Cli"] = "Logs Serving",
        ["tools/TunerBench.Benchmarks"] = "Cli",
    };

    public static TheoryData<string> Projects => [.. Arrows.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Arrows_between_projects_point_one_way(string folder)
    {
        var project = Load(folder);
        var references = project.References.Select(reference => reference.Name.Split('.')[1]);
        string.Join(' ', references.Order()).Should().Be(Arrows[folder]);
        project.File.Descendants("Compile").Should().BeEmpty("a linked file would share protocol code unseen");
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_form_no_cycle(string folder) =>
        new FolderGraph(Load(folder)).ArrowsInCycles().Should().BeEmpty();

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_statement_holds_one_thought(string folder) =>
        Load(folder).Trees.SelectMany(Readability.Complaints).Should().BeEmpty();

    [Fact]
    public void Rules_never_look_at_the_words_of_a_state_event()
    {
        var project = Load("simulators/TunerBench.Traces");
        var readers =
            from tree in project.Trees
            where project.FolderOf(tree.FilePath) == "Rules"
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where
                project.Compilation.GetSemanticModel(tree).GetSymbolInfo(name).Symbol
                    is { Name: "Name" or "Value" or "Was", ContainingType.Name: "StateEvent" or "SettingEvent" }
            select name.Ancestors().OfType<MethodDeclarationSyntax>().First().Identifier.Text;

        readers.Should().OnlyContain(method => method == nameof(ToString), "only a breach's message may use them");
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_is_shown_only_the_internals_that_it_uses(string folder)
    {
        static bool IsInternal(ISymbol symbol) =>
            symbol is not null
            && (symbol.DeclaredAccessibility == Accessibility.Internal || IsInternal(symbol.ContainingType));

        var project = Load(folder);
        var opened = project
            .AllReferences.Where(other => other.Friends.Contains(project.Name))
            .Select(other => other.Name);
        var used = project.Uses.Where(use => IsInternal(use.Symbol)).Select(use => use.Symbol.ContainingAssembly?.Name);
        opened.Except(used).Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_bare_true_or_false_is_never_passed_to_our_own_code(string folder)
    {
        var project = Load(folder);
        var bare =
            from tree in project.Trees
            from argument in tree.GetRoot().DescendantNodes().OfType<ArgumentSyntax>()
            where argument is { NameColon: null, Expression: LiteralExpressionSyntax { Token.Value: bool } }
            let parameter = (
                project.Compilation.GetSemanticModel(tree).GetOperation(argument) as IArgumentOperation
            )?.Parameter
            where
                parameter
                    is {
                        OriginalDefinition.Type.SpecialType: SpecialType.System_Boolean,
                        Locations: [{ IsInSource: true }, ..]
                    }
            select argument.GetLocation().GetLineSpan().ToString();

        bare.Should().BeEmpty();
    }

    [Fact]
    public void Few_files_outside_the_Icom_folders_know_Icom()
    {
        var knowing =
            from project in Arrows.Keys.Select(Load)
            from tree in project.Trees
            where !project.FolderOf(tree.FilePath).Split('/', '.').Contains("Icom")
            where
                tree.GetRoot()
                    .DescendantNodes()
                    .OfType<IdentifierNameSyntax>()
                    .Any(name => name.Identifier.Text == "Icom")
            select Path.GetFileNameWithoutExtension(tree.FilePath);

        // Released signatures, the registration, the DL4JAL remote, log formats that print CI-V, and the importer.
        string[] allowed =
        [
            "MatTuner",
            "RadioTuneSequence",
            "TuneOptions",
            "TuneSequence",
            "IcomKinds",
            "Remote",
            "HamlibFormat",
            "RawBytes",
            "WfviewFormat",
            "CivSetting",
            "Departures",
            "FaultFinder",
            "Importer",
            "LoggedRow",
            "StartingState",
            "TuneUnderLoggedFaults",
        ];
        knowing.Should().BeEquivalentTo(allowed);
    }

    [Fact]
    public void Bindings_neither_loop_nor_branch()
    {
        var project = Load("features/TunerBench.Steps");
        var bindings = project.Trees.Where(tree => project.FolderOf(tree.FilePath) == "Bindings");
        var statements = bindings.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<StatementSyntax>());
        statements
            .Should()
            .NotBeEmpty()
            .And.OnlyContain(statement =>
                statement is BlockSyntax
                || statement is LocalDeclarationStatementSyntax
                || statement is ExpressionStatementSyntax
            );
    }

    private static SourceProject Load(string folder) => SourceProject.At(Repository.PathOf(folder));
}
