using Divot.Graph.Confidence;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>Where a table comes from.</summary>
internal enum Source
{
    Real,
    PartOfReal,
    Simulated,
}

/// <summary>What one table has to teach.</summary>
/// <param name="Source">Where it comes from.</param>
/// <param name="Family">What it shares with its relatives.</param>
/// <param name="Arrows">The arrows of the graph that scores best, where their truth is known.</param>
/// <param name="Lags">Its lagged edges.</param>
internal sealed record Lesson(
    Source Source, string Family, (ArrowClues Clues, bool IsRight)[] Arrows, (double[] Clues, bool IsReal)[] Lags)
{
    /// <summary>The parts of a table repeat it, so each counts for this much.</summary>
    private const double PartWeight = 0.15;

    /// <summary>With this weight the simulations together count about as much as the real tables.</summary>
    private const double SimulationWeight = 0.4;

    /// <summary>The rough case has many clues and few tables to learn from.</summary>
    private const double RoughRidge = 0.5;

    public static Lesson Of(Source source, LabelledTable table, Evidence evidence)
    {
        var graph = evidence.Graph;
        var arrows = from edge in evidence.Edges
                     let isRight = table.IsRight(edge.Edge, graph.Problem)
                     where isRight is not null
                     select (edge.Clues, isRight.Value);
        var lags = from test in PresenceTests.Run(graph.Skeleton, graph.Best.Dag)
                   select (test.Clues, table.Has(test.Edge, graph.Problem));
        return new Lesson(source, table.Family, [.. arrows], [.. lags]);
    }

    /// <summary>
    /// Simulations stand for the tables that meet the assumptions, and real tables for those that do not. The edges of
    /// one table share their errors, so they count as the root of their number.
    /// </summary>
    public static ConfidenceModel Learn(Lesson[] lessons)
    {
        var arrows = from lesson in lessons
                     from arrow in lesson.Arrows
                     let weight = WeightOf(lesson.Source) / Math.Sqrt(lesson.Arrows.Length)
                     select (arrow.Clues, arrow.IsRight, IsIdeal: lesson.Source == Source.Simulated, Weight: weight);
        var trust = from arrow in arrows
                    where arrow.Clues.Table is not null
                    select new Example(arrow.Clues.Table!, arrow.IsIdeal, arrow.Weight);
        var ideal = arrows.Where(a => a.IsIdeal).Select(a => new Example(a.Clues.Fit, a.IsRight, a.Weight));
        var rough = arrows.Where(a => !a.IsIdeal).Select(a => new Example(a.Clues.Rough, a.IsRight, a.Weight));
        var lags = from lesson in lessons
                   from lag in lesson.Lags
                   select new Example(lag.Clues, lag.IsReal, 1 / Math.Sqrt(lesson.Lags.Length));
        return new ConfidenceModel(
            Fit<TableClue>(trust, 0), Fit<FitClue>(ideal, 0), Fit<RoughClue>(rough, RoughRidge), Fit<LagClue>(lags, 0));
    }

    private static double WeightOf(Source source) => source switch
    {
        Source.Real => 1,
        Source.PartOfReal => PartWeight,
        _ => SimulationWeight,
    };

    private static double[] Fit<T>(IEnumerable<Example> examples, double ridge) where T : struct, Enum =>
        LogisticFit.Of([.. examples], Enum.GetValues<T>().Length, ridge);
}
