using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;

namespace Divot.Graph.Confidence;

/// <summary>An edge of the graph that scores best, and what the score says of it.</summary>
/// <param name="Edge">The edge.</param>
/// <param name="Errors">The standard errors by which it beats its closest rival.</param>
/// <param name="Margin">The nats per row by which it beats the best graph with it reversed.</param>
/// <param name="Gain">The nats per row that it adds to its module's fit.</param>
internal sealed record ScoredEdge(Link Edge, double Errors, double Margin, double Gain);

/// <summary>Gathers the clues to each arrow of one graph. None depends on a name, a unit or an order.</summary>
internal sealed class ClueFinder
{
    /// <summary>
    /// The weights were learned on tables of at most this many rows, so longer ones are judged on so many.
    /// </summary>
    private const int MaxRows = 2000;

    /// <summary>Beyond this many standard errors, what is left of the doubt is not chance.</summary>
    private const double SureErrors = 4;

    /// <summary>A margin counts in full up to about this many nats per row, and by its logarithm beyond.</summary>
    private const double UsualMargin = 0.05;

    /// <summary>
    /// A link that gains fewer nats per row shows only in long tables, so it says nothing of the table.
    /// </summary>
    private const double LeastGain = 0.01;

    /// <summary>A faint link gains less than this: under a tenth of what its effect has left to explain.</summary>
    private const double FaintGain = 0.05;

    /// <summary>A table is wholly clear if each arrow leads by this many standard errors in 1,000 rows.</summary>
    private const double ClearErrors = 6;

    /// <summary>That is usually a margin of this many nats per row.</summary>
    private const double ClearMargin = 0.1;

    /// <summary>In a shorter table, leads scaled up to 1,000 rows would be mostly noise.</summary>
    private const int LeastRows = 200;

    /// <summary>Even full-precision values repeat about this often, by chance.</summary>
    private const double ChanceRepeats = 0.002;

    private readonly ColumnLook[] _looks;
    private readonly ColumnPlace?[] _places;
    private readonly double[] _outflows;
    private readonly double[] _table;
    private readonly bool _isSeries;

    /// <param name="table">The data.</param>
    /// <param name="dag">The graph that scores best.</param>
    /// <param name="edges">Those of its edges that could point the other way.</param>
    /// <param name="workers">The threads.</param>
    public ClueFinder(PreparedTable table, NumberedDag dag, ScoredEdge[] edges, Workers workers)
    {
        var first = table.Rows > MaxRows ? table.SelectRows(Indices.Below(MaxRows)) : table;
        _looks = workers.Map(table.Observed, v => new ColumnLook(first.Columns[v], table.Columns[v]));
        _places = ColumnPlace.Of(first, dag.Neighbours(), workers);
        (_outflows, _isSeries) = (new double[table.Observed], table.Lags > 0);
        foreach (var scored in edges)
        {
            _outflows[scored.Edge.From] += Tamed(scored.Margin);
            _outflows[scored.Edge.To] -= Tamed(scored.Margin);
        }

        _table = Array.ConvertAll(Enum.GetValues<TableClue>(), clue => Value(clue, table, edges));
    }

    /// <param name="scored">One of the edges.</param>
    /// <param name="assumptionsHold">Whether the score is to be taken at its word.</param>
    public ArrowClues For(ScoredEdge scored, bool assumptionsHold)
    {
        double errors = Math.Min(SureErrors, scored.Errors);
        double fine = Math.Min(_looks[scored.Edge.From].LoneValues, _looks[scored.Edge.To].LoneValues);
        return new ArrowClues(
            [errors, Tamed(scored.Margin), fine * fine * errors * errors],
            Array.ConvertAll(Enum.GetValues<RoughClue>(), clue => Value(clue, scored)),
            assumptionsHold ? null : _table)
        {
            Predicted = [_places[scored.Edge.From]!.Predicted, _places[scored.Edge.To]!.Predicted],
        };
    }

    /// <summary>How a result names a clue.</summary>
    public static ArrowEvidence KindOf(RoughClue clue) => clue switch
    {
        RoughClue.Errors => ArrowEvidence.Fit,
        <= RoughClue.Nested => ArrowEvidence.Design,
        <= RoughClue.Blanks => ArrowEvidence.Values,
        <= RoughClue.ThirdColumns => ArrowEvidence.Dependence,
        _ => ArrowEvidence.Neighbours,
    };

    private static double Tamed(double margin) => Math.Asinh(margin / UsualMargin);

    /// <summary>
    /// From 0 to 1. A lead stops growing with the rows at some point, so in a long table its margin counts.
    /// </summary>
    private static double Clarity(ScoredEdge edge, int rows)
    {
        double errors = edge.Errors / ClearErrors, scaled = errors * Math.Sqrt(1000.0 / Math.Max(LeastRows, rows));
        return Math.Min(1, Math.Max(scaled, Math.Min(errors, edge.Margin / ClearMargin)));
    }

    private static double Flag(bool isSo) => isSo ? 1 : 0;

    private double Value(RoughClue clue, ScoredEdge scored)
    {
        var (cause, effect) = scored.Edge;
        double own = Tamed(scored.Margin);
        return clue switch
        {
            RoughClue.Errors => Math.Min(SureErrors, scored.Errors),

            // The other clues were learned on independent rows. In a series, each column's past explains most of it.
            _ when _isSeries => 0,
            RoughClue.ThirdColumns => _places[cause]!.ThirdColumns(_places[effect]!),
            RoughClue.Flow => Math.Asinh(_outflows[cause] - own) - Math.Asinh(_outflows[effect] + own),
            _ => Value(clue, _looks[cause], _places[cause]!) - Value(clue, _looks[effect], _places[effect]!),
        };
    }

    private static double Value(RoughClue clue, ColumnLook look, ColumnPlace place) => clue switch
    {
        RoughClue.Balanced => Flag(look.IsBalanced),
        RoughClue.EqualShares => Flag(look.HasEqualShares),
        RoughClue.NoLoneValues => Flag(look.HasNoLoneValues),
        RoughClue.Nested => Flag(place.IsNested),
        RoughClue.LoneValues => look.LoneValues,
        RoughClue.Tails => look.Tails,
        RoughClue.Blanks => look.Blanks,
        RoughClue.Explained => place.Explained,
        RoughClue.Explains => place.Explains,
        _ => place.Dependence,
    };

    private double Value(TableClue clue, PreparedTable table, ScoredEdge[] edges)
    {
        var columns = table.Columns[..table.Observed];
        var shown = Array.FindAll(edges, edge => edge.Gain >= LeastGain);
        double repeats = 1 - _looks.Average(look => look.LoneValues);
        double OverEdges(Func<ScoredEdge, double> value) => shown.Sum(value) / Math.Max(1, shown.Length);
        return clue switch
        {
            TableClue.Constant => 1,
            TableClue.Repeats => repeats,
            TableClue.LogRepeats => Math.Log(repeats + ChanceRepeats),
            TableClue.Clarity => OverEdges(edge => Clarity(edge, table.Rows)),
            TableClue.Nominal => columns.All(c => c.IsDiscrete) ? columns.Average(c => Flag(c.IsNominal)) : 0,
            TableClue.Designed => Flag(_looks.Any(look => look.IsBalanced || look.HasNoLoneValues)),
            TableClue.Nested => Flag(_places.Any(place => place?.IsNested == true)),
            TableClue.Skew => repeats * _looks.Average(look => look.Skew),
            TableClue.FaintLinks => repeats * OverEdges(edge => Flag(edge.Gain < FaintGain)),
            TableClue.Binary =>
                columns.All(c => c.IsDiscrete) ? 0 : columns.Average(c => Flag(c.Type == ColumnType.Binary)),
            _ => columns.Length < 3 ? 0 : repeats * shown.Length / (columns.Length * (columns.Length - 1) / 2.0),
        };
    }
}
