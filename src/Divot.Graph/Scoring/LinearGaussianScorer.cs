using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Graphs;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using MathNet.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>
/// The transport score confined to its linear Gaussian class, for tables that show nothing else. Among the many modules
/// of a graph some always look curved or skewed by chance, and those flukes would pick between graphs that truly tie.
/// </summary>
internal sealed class LinearGaussianScorer(PreparedTable table, ParentBasis[] bases) : IModuleScorer
{
    /// <summary>In a linear Gaussian table the richer classes gain less than this many nats in every module of the winner.</summary>
    private const double LargestFluke = 6;

    /// <summary>And less than this many in the mean.</summary>
    private const double MeanFluke = 0.8;

    /// <summary>With fewer variables the tie has no better tie-break than the faint evidence itself.</summary>
    private const int LeastVariables = 4;

    /// <summary>With fewer rows, finding nothing else says little.</summary>
    private const int LeastRows = 100;

    /// <summary>Whether the richer classes gain no more than chance on a graph that was chosen with their help.</summary>
    public static bool Suffices(ModuleCache transport, ModuleCache gaussian, NumberedDag dag)
    {
        var table = transport.Table;
        if (table.Count < LeastVariables || table.Rows < LeastRows)
            return false;

        double total = 0;
        for (int child = 0; child < dag.Count; child++)
        {
            if (table.Columns[child].IsDiscrete || table.Columns[child].Type == ColumnType.ZeroHeavy)
                return false;

            var full = transport[child, dag[child]];
            double gain = transport.Gain([gaussian[child, dag[child]]], [full]) + full.Terms.DivergenceTerm * full.RowsUsed;
            if (gain > LargestFluke)
                return false;
            total += gain;
        }

        return total < MeanFluke * dag.Count;
    }

    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var column = table.Columns[child];
        ParentBasis[] used = ParentBasis.Usable(bases, parents);
        var y = ColumnBlock.Of([column.Spread], rows);
        var smoother = new Smoother(new ParentDesign(used, rows, y.Rows).Design);
        smoother.Fit(y, 0);
        var noise = MeanFit.Difference(y, smoother.Predict(smoother.Features));
        double logDeviation = Math.Log(ColumnKernels.Standardize(noise, noise)), entropy = logDeviation + Constants.LogSqrt2PiE;
        double complexity = ContinuousMechanism.SlopeCharge(used.Length, y.Rows) / y.Rows, meanSquare = 0;

        var losses = new double[y.Rows];
        var values = noise.Values;
        for (int i = 0; i < losses.Length; i++)
            meanSquare += losses[i] = (double)values[i] * values[i];
        meanSquare /= y.Rows;
        for (int i = 0; i < losses.Length; i++)
            losses[i] = entropy + complexity + (losses[i] - meanSquare) / 2;

        var order = Workspace.Take<int>(y.Rows).Span;
        RadixSort.Order(values, order);
        return new ModuleTerms(parents.Length == 0 ? ModuleClass.Root : ModuleClass.LinearGaussian, losses)
        {
            Complexity = complexity,
            Divergence = used.Length == 0 ? null : VarianceDivergence.Of(ParentDesign.Coordinates(used, rows), values, order),
            SharedVariance = UnseenVariance.OfSelection(y.Rows) + UnseenVariance.OfRounding(column, entropy),
            Noise = new CompactColumn(noise, rows, table.Rows),
        };
    }
}
