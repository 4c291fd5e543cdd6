using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;

namespace Divot.Graph.Reporting;

/// <summary>The points that the report plots for an edge, in the user's units.</summary>
internal static class EdgePlots
{
    /// <summary>The rows that are plotted. They are the first ones, which are a fair sample.</summary>
    private const int PlottedRows = 300;

    private const int Bars = 40;

    /// <summary>
    /// The plots, to be worked out if an output shows them. They hold on to the table, but not to the search's fits.
    /// </summary>
    public static Lazy<EdgeEvidence?> Defer(
        Lazy<FittedModule?> fitted,
        IMechanismFitter fitter,
        NumberedDag dag,
        Link edge,
        IReadOnlyList<HiddenCause> hidden) =>
        new(() => fitted.Value is { } module
            ? Of(module, edge, hidden, () =>
                FittedModule.Of(module.Table, fitter, edge.From, dag[edge.From].With(edge.To)))
            : null);

    private static EdgeEvidence Of(
        FittedModule module, Link edge, IReadOnlyList<HiddenCause> hidden, Func<FittedModule?> reversed)
    {
        var curve = EffectCurve.Of(module, edge.From);
        var table = module.Table;
        var (cause, effect) = (table.Columns[edge.From], table.Columns[edge.To]);
        int[] rows = module.Rows.AtMost(PlottedRows);
        bool hasCurve = effect.Type != ColumnType.Categorical;

        // Where the winner's noise is additive, the loser's is shown so too. A scale or a warp that only the loser
        // needs would hide why it lost.
        bool additive = module.Mechanism.Class
            is not (ModuleClass.LocationScale or ModuleClass.PostNonlinear or ModuleClass.TwoPart);
        var measured = module.Parents.SortedBy(v => table.Columns[v].Position).Select(v => table.Columns[v])
            .Where(column => column.Role < ColumnRole.Hidden).Select(column => column.Name);
        var unmeasured = hidden.Where(other => other.Effects.Contains(effect.Name)).Select(other => other.Name);
        bool isCompared = edge.From < table.Observed && !cause.IsDiscrete && !effect.IsDiscrete;
        return new EdgeEvidence(
            module.Mechanism.Equation(effect.Name, [.. measured, .. unmeasured]),
            Shown(table, cause, rows),
            LessOtherParents(module, edge.From, rows),
            hasCurve ? Shown(table, cause, curve.Rows) : [],
            hasCurve ? curve.Centres : [],
            cause.Source.Levels,
            effect.Source.Levels,
            Histogram(cause),
            Histogram(effect),
            new(() => isCompared && NoiseOf(module, edge, additive) is { } forward
                && NoiseOf(reversed(), edge.Reversed, additive) is { } reverse
                    ? (forward, reverse)
                    : null));
    }

    /// <summary>Each value has a bar if they are few, and otherwise each of some equal stretches.</summary>
    private static Histogram Histogram(PreparedColumn column)
    {
        double[] values = [.. column.Source.Values.Where(double.IsFinite)];
        var counts = values.CountBy(value => value).ToList();
        if (counts.Count > Bars)
        {
            double low = values.Min(), width = (values.Max() - low) / Bars;
            counts =
                [.. values.CountBy(value => low + width * (0.5 + Math.Min(Bars - 1, (int)((value - low) / width))))];
        }

        counts.Sort((a, b) => a.Key.CompareTo(b.Key));
        return new Histogram([.. counts.Select(bar => bar.Key)], [.. counts.Select(bar => (double)bar.Value)]);
    }

    /// <summary>The effect, moved from each row's own centre to the curve.</summary>
    private static double[] LessOtherParents(FittedModule module, int cause, int[] rows)
    {
        var effect = module.Table.Columns[module.Child];
        double[] values = Shown(module.Table, effect, rows);
        if (module.Parents.Length == 1 || effect.IsDiscrete)
            return values;

        var (own, along) = (module.At(rows), module.Along(cause, module.Values(cause, rows)));
        for (int i = 0; i < values.Length; i++)
            values[i] += effect.Scale * (EffectCurve.MeanCentre(along[i]) - own[i].Centre);
        return values;
    }

    private static NoiseEvidence? NoiseOf(FittedModule? module, Link edge, bool additive)
    {
        if (module?.Table.Columns[edge.To] is not { IsDiscrete: false } child)
            return null;

        int[] rows = module.Rows.Keep(row => child.Values[row] != child.Pile);
        if (rows.Length < ModuleCache.SpareRows)
            return null;

        var random = RandomStream.For(0, StreamPurpose.PlottedNoise);
        var conditionals = module.At(rows);
        var residuals = new float[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double value = child.Spread[rows[i]];
            residuals[i] =
                (float)(additive ? value - conditionals[i].Centre : conditionals[i].ToNoise(value, random).Residual);
        }

        return AgainstParent(module.Table, edge, rows, residuals);
    }

    private static NoiseEvidence AgainstParent(PreparedTable table, Link edge, int[] rows, float[] residuals)
    {
        using var scope = Workspace.Enter();
        var noise = ColumnBlock.Of([residuals], null);
        ColumnKernels.Standardize(noise, noise);
        ColumnKernels.Affine(noise, Math.Sign(table.Columns[edge.To].Scale), 0, noise);
        var order = new int[rows.Length];
        RadixSort.Order(noise.Values, order);
        var divergence =
            VarianceDivergence.Of(ColumnBlock.Of([table.Columns[edge.From].Values], rows), noise.Values, order);
        double[] parent = Shown(table, table.Columns[edge.From], rows.AtMost(PlottedRows));
        double[] shown = Array.ConvertAll(noise.Values[..parent.Length].ToArray(), value => (double)value);
        return new NoiseEvidence(parent, shown, divergence.Excess);
    }

    private static double[] Shown(PreparedTable table, PreparedColumn column, int[] rows)
    {
        var values = new double[rows.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = column.Source.Values[table.SourceRows[rows[i]]];
        return values;
    }
}
