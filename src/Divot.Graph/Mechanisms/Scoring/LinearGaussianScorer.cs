using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Graphs;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using MathNet.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>
/// The transport score confined to its linear Gaussian class, for tables that show nothing else. Among the many modules
/// of a graph some always look curved or skewed by chance, and those flukes would pick between graphs that truly tie.
/// </summary>
/// <param name="table">The data.</param>
/// <param name="bases">Its variables' features.</param>
/// <param name="spreadsTies">
/// Whether a child's ties are spread, as the richer classes need. Graphs tie only if a column is the same as a child
/// and as a parent.
/// </param>
internal sealed class LinearGaussianScorer(PreparedTable table, ParentBasis[] bases, bool spreadsTies)
    : IModuleScorer, IMechanismFitter
{
    /// <summary>
    /// In a linear Gaussian table the richer classes gain less than this many nats in every module of the winner.
    /// </summary>
    private const double LargestFluke = 9;

    /// <summary>And less than this many in the mean.</summary>
    private const double MeanFluke = 0.8;

    /// <summary>Or, in a dense graph, this many for each edge, since each may look curved by chance.</summary>
    private const double EdgeFluke = 0.5;

    /// <summary>Rounding and ratings bend a linear Gaussian module by up to this many nats per row.</summary>
    private const double RecordingGain = 0.015;

    /// <summary>With fewer variables the tie has no better tie-break than the faint evidence itself.</summary>
    private const int LeastVariables = 4;

    /// <summary>With fewer rows, finding nothing else says little.</summary>
    private const int LeastRows = 100;

    /// <summary>
    /// Whether the richer classes gain no more than chance on a graph that was chosen with their help.
    /// </summary>
    public static bool Suffices(ModuleCache transport, ModuleCache gaussian, NumberedDag dag)
    {
        var table = transport.Table;
        if (table.Observed < LeastVariables || table.Rows < LeastRows)
            return false;

        double total = 0;
        for (int child = 0; child < table.Observed; child++)
        {
            var column = table.Columns[child];
            if (column.IsNominal || column.Type == ColumnType.ZeroHeavy)
                return false;

            var full = transport[child, dag[child]];
            double gain = column.IsDiscrete
                ? full.Terms.CurveGain
                : transport.Gain([gaussian[child, dag[child]]], [full]) + full.Terms.DivergenceTerm * full.RowsUsed;
            if (dag[child].Append(child).Any(v => v < table.Observed && table.Columns[v].IsCoarse))
                gain = Math.Min(gain, Math.Max(0, gain - RecordingGain * full.RowsUsed));
            if (gain > LargestFluke)
                return false;
            total += gain;
        }

        int edges = dag.Edges().Count(edge => edge.From < table.Observed);
        return total < Math.Max(MeanFluke * table.Observed, EdgeFluke * edges);
    }

    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var column = table.Columns[child];
        ParentBasis[] used = ParentBasis.Usable(bases, parents);
        var (_, noise, units) = FitLine(child, used, rows);
        double rounding = spreadsTies ? RoundingBias.Of(units.Deviation, column) : 0;
        double entropy = Math.Log(units.Deviation) + Constants.LogSqrt2PiE - rounding;
        double complexity = ContinuousFitter.SlopeCharge(used.Length, noise.Rows) / noise.Rows, meanSquare = 0;

        var losses = new double[noise.Rows];
        var values = noise.Values;
        for (int i = 0; i < losses.Length; i++)
            meanSquare += losses[i] = (double)values[i] * values[i];
        meanSquare /= noise.Rows;
        for (int i = 0; i < losses.Length; i++)
            losses[i] = entropy + complexity + (losses[i] - meanSquare) / 2;

        var order = Workspace.Take<int>(noise.Rows).Span;
        RadixSort.Order(values, order);
        var kind = column.IsDiscrete && parents.Length > 0 ? ModuleClass.Discrete : ClassOf(parents);
        return new ModuleTerms(kind, losses)
        {
            Complexity = complexity,
            Divergence = used.Length == 0 || column.IsDiscrete
                ? null
                : VarianceDivergence.Of(ParentBasis.Points(used, rows), values, order),
            SharedVariance = UnseenVariance.OfSelection(noise.Rows),
            Rounding = rounding,
            Noise = new CompactColumn(noise, rows, table.Rows),
        };
    }

    public Mechanism FitMechanism(int child, int[] parents, int[]? rows)
    {
        // A rating is scored by its numbers, but its mechanism must give levels.
        if (table.Columns[child].IsDiscrete)
            return new ModuleFitter(table, bases, withWarps: false, Workers.Single).FitMechanism(child, parents, rows);

        using var scope = Workspace.Enter();
        var (line, noise, units) = FitLine(child, ParentBasis.Usable(bases, parents), rows);
        var order = Workspace.Take<int>(noise.Rows).Span;
        RadixSort.Order(noise.Values, order);
        var law =
            new ContinuousLaw(line.Function(), isLinear: true, null, null, NoiseLaw.Of(units, noise.Values, order));
        return new Mechanism(ClassOf(parents), Array.ConvertAll(parents, parent => bases[parent].Map), law);
    }

    private static ModuleClass ClassOf(int[] parents) =>
        parents.Length == 0 ? ModuleClass.Root : ModuleClass.LinearGaussian;

    private (Smoother Line, ColumnBlock Noise, Standardization Units) FitLine(
        int child, ParentBasis[] parents, int[]? rows)
    {
        var y = ColumnBlock.Of([spreadsTies ? table.Columns[child].Spread : table.Columns[child].Values], rows);
        var line = new Smoother(new ParentDesign(parents, rows, y.Rows).Design);
        line.Fit(y, 0);
        var noise = ColumnKernels.Difference(y, line.Predict());
        return (line, noise, Standardization.Fit(noise, noise));
    }
}
