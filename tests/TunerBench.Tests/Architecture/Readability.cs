using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TunerBench.Tests.Architecture;

/// <summary>Finds the ways of packing several thoughts into one statement that the formatter cannot undo.</summary>
internal static class Readability
{
    private const int Columns = 120;

    public static IEnumerable<string> Complaints(SyntaxTree tree)
    {
        string At(int line, string complaint) => $"{tree.FilePath}:{line + 1}: {complaint}";

        var longLines = tree.GetText()
            .Lines.Where(line => line.Span.Length > Columns)
            .Select(line => At(line.LineNumber, "a long line"));
        var packed =
            from node in tree.GetRoot().DescendantNodes()
            let complaint = Complaint(node)
            where complaint is not null
            select At(node.GetLocation().GetLineSpan().StartLinePosition.Line, complaint);
        return longLines.Concat(packed);
    }

    private static string Complaint(SyntaxNode node) =>
        node switch
        {
            AssignmentExpressionSyntax { Right: TupleExpressionSyntax } assignment when TakesApart(assignment) =>
                "several assignments as a tuple",
            AssignmentExpressionSyntax assignment when IsHidden(assignment) => "an assignment inside an expression",
            ConditionalExpressionSyntax choice when Branches(choice).OfType<ThrowExpressionSyntax>().Any() =>
                "a ternary that throws",
            ConditionalExpressionSyntax choice when Branches(choice).OfType<ConditionalExpressionSyntax>().Any() =>
                "a nested ternary",
            VariableDeclarationSyntax { Variables.Count: > 1 } => "several variables in one declaration",
            _ => null,
        };

    private static bool TakesApart(AssignmentExpressionSyntax assignment) =>
        assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax;

    /// <summary>A lazy value's ??= may be a whole body or a returned value.</summary>
    private static bool IsHidden(AssignmentExpressionSyntax assignment) =>
        assignment.Parent switch
        {
            ExpressionStatementSyntax or InitializerExpressionSyntax or ForStatementSyntax => false,
            ArrowExpressionClauseSyntax or LambdaExpressionSyntax => false,

            // In a?.b = c, the assignment is the whole statement.
            ConditionalAccessExpressionSyntax { Parent: ExpressionStatementSyntax or LambdaExpressionSyntax } => false,
            ReturnStatementSyntax => !assignment.IsKind(SyntaxKind.CoalesceAssignmentExpression),
            _ => true,
        };

    private static IEnumerable<ExpressionSyntax> Branches(ConditionalExpressionSyntax choice) =>
        new[] { choice.Condition, choice.WhenTrue, choice.WhenFalse }.Select(Bare);

    private static ExpressionSyntax Bare(ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax inner ? Bare(inner.Expression) : expression;
}
