using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Pipeline;

/// <summary>A long table's first rows as a problem of their own, on which the searches start and race.</summary>
/// <param name="Problem">That problem.</param>
/// <param name="Scores">Its transport scores.</param>
/// <param name="AllRows">The rows of the whole table.</param>
internal sealed record PilotScores(Problem Problem, ModuleScores Scores, int AllRows)
{
    /// <summary>The first rows number this many times the square root of all: 970 of 6,500.</summary>
    private const double RowFactor = 12;

    /// <summary>A shorter table is fitted about as quickly as its first rows would be.</summary>
    private const int LeastRows = 2500;

    public PilotFits Fits { get; } = new(Scores.Transport, AllRows);

    /// <summary>Null if the table is too short.</summary>
    public static Problem? ProblemOf(Problem whole)
    {
        var table = whole.Table;
        return table.Rows < LeastRows || whole.IsPair
            ? null
            : whole with { Table = table.SelectRows(Indices.Below((int)(RowFactor * Math.Sqrt(table.Rows)))) };
    }
}
