using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;
using Divot.Graph.Models;
using Divot.Graph.Screening;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>One column in the incident's rows, beside what is normal for it.</summary>
/// <param name="Name">The column.</param>
/// <param name="Variable">Its number in the model; -1 for a column that has no mechanism.</param>
/// <param name="Values">Its prepared values; NaN where blank, and where the mechanisms cannot take the value.</param>
/// <param name="Beyond">
/// How far each lies beyond the usual range, in standard deviations; <see cref="Far"/> for a new level or a constant
/// that has changed, and NaN where blank.
/// </param>
/// <param name="Moves">How far each is from the usual value, in any units.</param>
internal sealed record Reading(string Name, int Variable, float[] Values, double[] Beyond, double[] Moves)
{
    /// <summary>What a value that never occurs counts as, in standard deviations.</summary>
    public const double Far = 30;

    /// <summary>The usual range leaves out this share at each end, where a mechanism has seen too few rows.</summary>
    private const double EdgeShare = 0.005;

    /// <summary>Prepared values are cut off here, so that their squares stay finite.</summary>
    private const float Furthest = 1e6f;

    /// <summary>The lowest and the highest normal value, between which the mechanisms hold.</summary>
    public (float Low, float High) Range { get; private init; }

    public bool Has(int row) => !double.IsNaN(Beyond[row]);

    public bool IsBlank => Beyond.All(double.IsNaN);

    public bool IsOutside => Beyond.Any(distance => distance > 1);

    public static Reading Of(FittedGraph graph, string name, Table incident)
    {
        if (graph.Idle.Contains(name))
            return OfIdle(graph, name, incident);

        int variable = graph.Input.Names.Number(name, "question");
        var (column, codec, cells) =
            (graph.Table.Columns[variable], graph.Codec(variable), new NewCells(graph, variable, incident));
        float[] values =
            Array.ConvertAll(cells.Values, value => Math.Clamp(codec.Prepared(value), -Furthest, Furthest));
        float[] normal = [.. column.Values.Where(value => !float.IsNaN(value)).Order()];
        int edge = column.IsDiscrete ? 0 : (int)(EdgeShare * normal.Length);
        double Beyond(int row) => cells.IsNew[row]
            ? Far
            : Math.Max(0, Math.Max(normal[edge] - values[row], values[row] - normal[^(edge + 1)]));
        int[] rows = Indices.Below(values.Length);
        double[] moves =
            Array.ConvertAll(rows, row => cells.IsNew[row] ? Far : Math.Abs(values[row] - normal[normal.Length / 2]));
        return new Reading(name, variable, values, Array.ConvertAll(rows, Beyond), moves)
        {
            Range = (normal[0], normal[^1]),
        };
    }

    /// <summary>What some cells hold, in a few words: the central range of numbers, or the commonest level.</summary>
    public static string Summary(Column? column, bool hasLevels)
    {
        string[] cells = column is null ? [] : [.. Indices.Below(column.Length).Select(column.Cell).OfType<string>()];
        if (cells.Length == 0)
            return "blank";
        if (hasLevels || column!.Numbers is null)
        {
            var (level, count) = cells.CountBy(cell => cell).MaxBy(level => level.Value);
            return count == cells.Length ? level : Wording.Invariant($"{count / (double)cells.Length:0%} {level}");
        }

        double[] sorted = [.. column.Numbers.Where(double.IsFinite).Order()];
        int edge = sorted.Length / 40;
        double low = sorted[edge], high = sorted[^(edge + 1)];
        return low == high
            ? Wording.Brief(low, 0)
            : $"{Wording.Brief(low, high - low)} to {Wording.Brief(high, high - low)}";
    }

    /// <summary>A column with too few normal values says nothing, and counts as blank.</summary>
    private static Reading OfIdle(FittedGraph graph, string name, Table incident)
    {
        Column normal = graph.Source.Find(name)!;
        var cells = incident.Find(name) ?? new(name, null, new string?[incident.RowCount]);
        string[] keys = [.. Indices.Below(normal.Length).Select(normal.Cell).OfType<string>().Select(NewCells.Key)];
        string? usual =
            keys.Length < TableScreening.MinimumRows ? null : keys.CountBy(key => key).MaxBy(key => key.Value).Key;
        double Move(int row) => (usual, cells.Cell(row)) is (not null, { } cell)
            ? Math.Abs(NewCells.Number(cell) - NewCells.Number(usual) ?? (NewCells.Key(cell) == usual ? 0 : 1))
            : double.NaN;
        double[] moves = Array.ConvertAll(Indices.Below(incident.RowCount), Move);
        double[] beyond = Array.ConvertAll(moves, move => move > 0 ? Far : move);
        return new Reading(name, -1, Array.ConvertAll(moves, _ => float.NaN), beyond, moves);
    }
}
