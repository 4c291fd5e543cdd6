using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Screening;

namespace Divot.Graph.Reporting;

/// <summary>Writes up the hidden causes of a graph, those with most effects first.</summary>
internal static class HiddenCauseSummaries
{
    public static HiddenCause[] Of(PreparedInput input, Skeleton skeleton, NumberedDag dag)
    {
        var table = skeleton.Problem.Table;
        List<HiddenCause> causes = [];
        foreach (int source in Indices.Where(table.Count, v => table.Columns[v].Role >= ColumnRole.Hidden))
        {
            var column = table.Columns[source];
            int[] effects = Indices.Where(table.Observed, v =>
                dag[v].Has(source)
                    || (column.Role == ColumnRole.Noise && table.Columns[v].Name == column.Source.Origin));
            if (effects.Length < 2 || column.Source.Lag > 0)
                continue;

            causes.Add(new HiddenCause
            {
                Name = column.Source.Role == ColumnRole.Hidden ? column.Source.Origin ?? "" : "",
                Effects = input.Names.Of(effects),
                Loadings = column.Estimates is null
                    ? []
                    : [.. input.Names.InTableOrder.Keep(effects.Has).Select(v => Loading(column, table.Columns[v]))],
                Levels = column.Source.Levels?.Count,
                Values = column.Estimates is { } estimates
                    ? BySourceRow(estimates, table.SourceRows, input.Data.Rows)
                    : [],
            });
        }

        string[] taken = [.. input.Names.All, .. input.Data.LeftOut.Select(column => column.Name)];
        var ordered = causes.Concat(skeleton.Problem.UnmodelledCauses)
            .OrderByDescending(cause => cause.Effects.Count)
            .ThenBy(cause => Array.IndexOf(taken, cause.Effects[0]));
        return HiddenCause.WithNames([.. ordered], taken);
    }

    /// <summary>The correlation or, for a column without an order, that of the levels which go together most.</summary>
    private static double Loading(PreparedColumn cause, PreparedColumn effect)
    {
        int[] rows = Indices.Where(effect.Values.Length, row => !float.IsNaN(effect.Values[row]));
        double[][] Features(PreparedColumn column, Func<int, double> value) => column.Type == ColumnType.Categorical
            ? [.. rows.Select(value).Distinct()
                .Select(level => Array.ConvertAll(rows, r => value(r) == level ? 1.0 : 0))]
            : [Array.ConvertAll(rows, row => value(row))];

        double[][] effects = Features(effect, row => effect.Values[row] * Math.Sign(effect.Scale));
        var correlations = Features(cause, row => cause.Estimates![row])
            .SelectMany(_ => effects, (a, b) => MathNet.Numerics.Statistics.Correlation.Pearson(a, b))
            .Where(double.IsFinite)
            .DefaultIfEmpty();
        bool hasSign = cause.Type != ColumnType.Categorical && effect.Type != ColumnType.Categorical;
        return Math.Round(hasSign ? correlations.First() : correlations.Max(Math.Abs), 3);
    }

    private static double[] BySourceRow(double[] estimates, int[] sourceRows, int rows)
    {
        var values = new double[rows];
        Array.Fill(values, double.NaN);
        for (int row = 0; row < estimates.Length; row++)
            values[sourceRows[row]] = estimates[row];
        return values;
    }
}
