namespace Divot.Graph;

/// <summary>Picks the questions whose answers would settle the most strong arrows that are unsure.</summary>
internal static class QuestionChoice
{
    /// <summary>Each answer changes what is worth asking next, so a longer list would go stale.</summary>
    private const int MostAsked = 3;

    public static OpenQuestion[] For(DiscoveryResult result)
    {
        List<CausalEdge> strong = [.. result.Edges.Where(edge => edge.Lag == 0 && !edge.IsFaint())];
        var open = strong.FindAll(edge => edge.Belief() != Prominence.Believable);
        Dictionary<string, QuestionKind?> kinds = [];
        foreach (string column in open.SelectMany(Ends).Distinct())
            kinds[column] = KindFor(column, strong, result);

        List<OpenQuestion> questions = [];
        while (questions.Count < MostAsked && open.Count > 0)
        {
            var best = open.SelectMany(Ends, (edge, column) => (edge, column))
                .Where(end => kinds[end.column] is not null)
                .GroupBy(end => end.column, end => end.edge)
                .MaxBy(edges => (edges.Count(), edges.Sum(edge => edge.Strength)));
            List<CausalEdge> settled = best?.Count() > 1 ? [.. best] : [open.MaxBy(edge => edge.Strength)!];
            questions.Add(settled is [var only]
                ? new OpenQuestion(QuestionKind.Direction, Ends(only), 1)
                : new OpenQuestion(kinds[best!.Key]!.Value, [best.Key], settled.Count));
            open.RemoveAll(settled.Contains);
        }

        return [.. questions];
    }

    private static string[] Ends(CausalEdge edge) => [edge.Cause, edge.Effect];

    /// <summary>
    /// The question that may well get a no; null for a column that surely has both a cause and an effect. Columns of
    /// labels, such as sex or site, are more often pure causes than final outcomes.
    /// </summary>
    private static QuestionKind? KindFor(string column, List<CausalEdge> edges, DiscoveryResult result)
    {
        var ends = edges.FindAll(edge => Ends(edge).Contains(column)).ToLookup(edge => edge.Cause == column);
        bool IsSure(bool leaves) => ends[leaves].Any(edge => edge.Belief() == Prominence.Believable);
        double Lean(bool leaves) => ends[leaves].Sum(edge => (edge.Confidence ?? 0.5) - 0.5);
        bool isLabel = result.Data.Columns.Any(summary =>
            summary.Name == column && summary.Type is ColumnType.Binary or ColumnType.Categorical);
        return (IsSure(true), IsSure(false)) switch
        {
            (true, true) => null,
            (false, true) => QuestionKind.Sink,
            (true, false) => QuestionKind.Exogenous,
            _ => isLabel || Lean(true) >= Lean(false) ? QuestionKind.Exogenous : QuestionKind.Sink,
        };
    }
}
