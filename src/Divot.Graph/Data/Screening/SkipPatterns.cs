using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>
/// Finds columns that are blank wherever another, their gate, has certain values, as after a skipped question. Such a
/// blank is an answer. Taken as missing, it would make the gate look constant beside the column, and so its effect.
/// </summary>
internal static class SkipPatterns
{
    public const string SkippedLevel = "(skipped)";

    /// <summary>A few people answer a question that they should have skipped.</summary>
    private const double StrayShare = 0.02;

    /// <summary>The pattern must explain this share of a column's blanks.</summary>
    private const double ExplainedShare = 0.5;

    /// <summary>
    /// A question is gated on answers that many rows share. A series that was only recorded later is blank below some
    /// value of every trend, but there each row has a value of its own.
    /// </summary>
    private const int RowsPerAnswer = 3;

    /// <summary>The log-likelihood ratio that chance does not reach, even among a million pairs of columns.</summary>
    private const double LeastEvidence = 20;

    /// <summary>The columns, with each skipped cell given a value of its own.</summary>
    public static ScreenedColumn[] Fill(
        ScreenedColumn[] columns, IReadOnlyDictionary<string, ColumnType> givenTypes, ScreeningLog log, Workers workers)
    {
        var runs = Array.ConvertAll(columns, column => new Lazy<int[][]>(() => ValueRuns.Of(column.Values)));
        var skips = workers.Map(columns.Length, place =>
        {
            double[] values = columns[place].Values;
            int blanks = values.Count(double.IsNaN);
            return blanks < TableScreening.MinimumRows
                ? null
                : Indices.Below(columns.Length).Without(place)
                    .Select(gate => Find(values, blanks, columns[gate], runs[gate].Value))
                    .OfType<Skip>()
                    .MaxBy(skip => skip.Evidence);
        });

        ScreenedColumn[] filled = [.. columns];
        foreach (var (place, skip) in skips.Index())
        {
            if (skip is null)
                continue;

            var column = columns[place];
            bool keepsType = givenTypes.ContainsKey(column.Name);
            filled[place] = (keepsType ? column : WithSkippedValue(column, skip.Rows)) with { Gate = skip.Gate.Name };
            log.Warnings.Add(
                $"Column {Wording.Quote(column.Name)} is blank where {Describe(skip)}, as after a skipped question."
                + (keepsType ? "" : " Those blanks count as a value of their own.")
                + " No arrow between the two is decided.");
        }

        return filled;
    }

    private static Skip? Find(double[] values, int blanks, ScreenedColumn gate, int[][] runs)
    {
        int[][] skipped = gate.IsDiscrete
            ? Array.FindAll(runs, run => BlankLead(values, [run]).Length > 0)
            : new[] { BlankLead(values, runs), BlankLead(values, Enumerable.Reverse(runs)) }
                .MaxBy(lead => lead.Sum(run => run.Length))!;
        int[] rows = [.. skipped.SelectMany(run => run).Where(row => double.IsNaN(values[row]))];
        if (rows.Length < Math.Max(ExplainedShare * blanks, RowsPerAnswer * skipped.Length))
            return null;

        int inside = skipped.Sum(run => run.Length), all = runs.Sum(run => run.Length);
        int allBlanks = runs.Sum(run => run.Count(row => double.IsNaN(values[row])));
        double evidence = LogLikelihood(rows.Length, inside) + LogLikelihood(allBlanks - rows.Length, all - inside)
            - LogLikelihood(allBlanks, all);

        // A gate with many levels could pick the blank ones by chance.
        evidence -= gate.IsDiscrete ? runs.Length : 0;
        return evidence < LeastEvidence
            ? null
            : new Skip(gate, [.. skipped.Select(run => gate.Values[run[0]])], rows, evidence);
    }

    /// <summary>The longest start of some runs that is blank but for strays, and ends in a mostly blank run.</summary>
    private static int[][] BlankLead(double[] values, IEnumerable<int[]> runs)
    {
        List<int[]> seen = [];
        int rows = 0, answers = 0, kept = 0;
        foreach (int[] run in runs)
        {
            int answered = run.Count(row => !double.IsNaN(values[row]));
            (rows, answers) = (rows + run.Length, answers + answered);
            if (answers > StrayShare * rows)
                break;
            seen.Add(run);
            kept = 2 * answered < run.Length ? seen.Count : kept;
        }

        return [.. seen.Take(kept)];
    }

    private static double LogLikelihood(int blanks, int rows)
    {
        double Term(int count) => count == 0 ? 0 : count * Math.Log(count / (double)rows);
        return Term(blanks) + Term(rows - blanks);
    }

    /// <summary>A further level, or for numbers a pile at their mean, where it bends no curve.</summary>
    private static ScreenedColumn WithSkippedValue(ScreenedColumn column, int[] rows)
    {
        double[] answers = [.. column.Values.Where(value => !double.IsNaN(value))];
        double[] levels = [.. answers.Distinct().Order()];
        double[] values = column.IsDiscrete
            ? Array.ConvertAll(column.Values, value => double.IsNaN(value) ? value : Array.BinarySearch(levels, value))
            : [.. column.Values];
        double skipped = column.IsDiscrete ? levels.Length : answers.Sum(value => value / answers.Length);
        foreach (int row in rows)
            values[row] = skipped;
        if (!column.IsDiscrete)
            return column with { Type = ColumnType.ZeroHeavy, Values = values, Pile = skipped };

        string[] labels = [.. levels.Select(level => Label(column, level)), SkippedLevel];
        return column with { Type = ColumnType.Categorical, Values = values, Levels = labels };
    }

    private static string Describe(Skip skip)
    {
        string name = Wording.Quote(skip.Gate.Name);
        if (skip.Gate.IsDiscrete || skip.Values.Length == 1)
            return $"{name} is {Wording.Names(skip.Values.Select(value => Label(skip.Gate, value)))}";
        return $"{name} is from {Wording.Number(skip.Values.Min())} to {Wording.Number(skip.Values.Max())}";
    }

    private static string Label(ScreenedColumn column, double value) =>
        column.Levels?[(int)value] ?? Wording.Number(value);

    /// <summary>The gate's values at which a column is blank, and those rows.</summary>
    private sealed record Skip(ScreenedColumn Gate, double[] Values, int[] Rows, double Evidence);
}
