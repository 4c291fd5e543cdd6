using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;
using Divot.Graph.Skeletons;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Seeks several hidden quantities at once, in a linear model. One at a time, the first of a survey's traits or of a
/// market's factors explains too little to be kept, or takes a blend of them all.
/// </summary>
internal sealed class FactorSearch
{
    /// <summary>A column whose median is more deviations than this from its mean enters by normal scores.</summary>
    private const double MildSkew = 0.15;

    /// <summary>Up to this many past values are all candidates, as the causes may have masked their edges.</summary>
    private const int MaxPast = 200;

    /// <summary>The nats per row that a further cause must gain, in the sparing draft and the generous one.</summary>
    private static readonly double[] CausePrices = [Draft.Slack, Draft.Slack / 4];

    private readonly PreparedTable _table;
    private readonly NumberedDag _dag;
    private readonly EdgeRules _rules;
    private readonly int[] _columns;
    private readonly int[] _past;
    private readonly double _edgeCost;
    private readonly double _loadingCost;

    /// <summary>The columns' responses in their order, a constant, and the other variables' features.</summary>
    private readonly List<float[]> _features;

    private readonly Dictionary<int, int[]> _places = [];

    /// <param name="modules">The table's fits.</param>
    /// <param name="bases">Its variables' features.</param>
    /// <param name="dag">The graph without hidden causes, whose edges are the candidates.</param>
    /// <param name="rules">The knowledge.</param>
    /// <param name="columns">The columns to model.</param>
    public FactorSearch(ModuleCache modules, ParentBasis[] bases, NumberedDag dag, EdgeRules rules, int[] columns)
    {
        (_table, _dag, _rules, _columns) = (modules.Table, dag, rules, columns);
        _past = _table.Named - _table.Observed <= MaxPast ? Indices.Below(_table.Named)[_table.Observed..] : [];
        var costs = new EdgeCosts(modules);
        (_edgeCost, _loadingCost) = ((1 + costs.Typical) / _table.Rows, (1 + costs.OfLoading) / _table.Rows);
        _features = [.. columns.Select(Response), Array.ConvertAll(_table.SourceRows, _ => 1f)];
        foreach (int v in columns.SelectMany(child => _table.Regressors(child, dag[child])).Union(_past))
        {
            if (columns.Has(v))
            {
                _places[v] = [Array.IndexOf(columns, v)];
                continue;
            }

            _places[v] = Indices.Below(_features.Count + bases[v].Linear.Length)[_features.Count..];
            _features.AddRange(bases[v].Linear);
        }
    }

    /// <summary>The best one or two drafts of several causes that come near the linear model without any.</summary>
    public IEnumerable<Draft> Find(int seed, Workers workers)
    {
        double[][] known = MeanProducts(_features);
        FactorFit Settled(LinearModule[] modules, int causes) =>
            FactorFit.FromComponents(known, modules, causes).Simplified().Thaw(workers.Cancellation);
        double limit = Settled(Modules(0, 0), 0).Cost + 2 * Draft.Slack;
        int[] counts = Indices.Below(1 + Math.Min(Draft.MaxCauses, _columns.Length / Draft.LeastEffects))[2..];
        var first = workers.Map(counts.Length, i => Settled(Modules(counts[i], 0), counts[i]));
        if (first.All(fit => fit.Cost > limit))
            return [];

        // Causes that start without any edge take some true ones over. The edges that outlast one more cause are true.
        var fits = workers.Map(counts.Length, i =>
        {
            var outlasting = first[Math.Min(i + 1, first.Length - 1)].Fits;
            var again = Settled([.. first[i].Modules.Zip(outlasting, (module, fit) => module.After(fit))], counts[i]);
            return again.Cost < first[i].Cost ? again : first[i];
        });
        fits = Array.FindAll(fits, fit => fit.Cost <= limit && HasEffects(fit));
        return CausePrices.Select(price => fits.MinBy(fit => fit.Cost + price * fit.Posterior.Count))
            .OfType<FactorFit>()
            .DistinctBy(fit => fit.Posterior.Count)
            .Select(fit => DraftOf(fit, seed, workers.Cancellation));
    }

    private static double[][] MeanProducts(List<float[]> features)
    {
        using var scope = Workspace.Enter();
        var gram = new double[features.Count * features.Count];
        MatrixKernels.Gram(ColumnBlock.Of([.. features], null), gram, features.Count);
        return [.. Array.ConvertAll(gram, sum => sum / features[0].Length).Chunk(features.Count)];
    }

    private Draft DraftOf(FactorFit found, int seed, CancellationToken cancellation)
    {
        var (fit, features) = _table.Lags == 0 ? (found, _features) : WithPast(found, cancellation);
        var dag = _dag.Widened(VariableOf(fit.Posterior.Count));
        foreach (var (module, terms) in fit.Modules.Zip(fit.Fits))
            dag = dag.With(module.Child, [.. terms.Terms.Select(term => term.Variable).Order()]);
        var draws = FactorDraws.Of(fit, features, RandomStream.For(seed, StreamPurpose.HiddenCause, -2));
        return new Draft([.. draws.Select((draw, cause) => DrawnCause.Of(_table, VariableOf(cause), draw))], dag);
    }

    private bool HasEffects(FactorFit fit) => Indices.Below(fit.Posterior.Count).All(cause =>
        fit.Fits.Count(module => module.Terms.Any(term => term.Variable == VariableOf(cause))) >= Draft.LeastEffects);

    private int VariableOf(int cause) => _table.Count + cause * (1 + _table.Lags);

    /// <summary>The fit again, with the causes' estimates at each lag as further candidates.</summary>
    private (FactorFit Fit, List<float[]> Features) WithPast(FactorFit fit, CancellationToken cancellation)
    {
        List<float[]> features = [.. _features];
        foreach (double[] filter in fit.Posterior.Filters)
        {
            double[] estimates = FactorDraws.Combination(_features, filter);
            for (int lag = 1; lag <= _table.Lags; lag++)
                features.Add(Array.ConvertAll(_table.Earlier(estimates, lag), value => (float)value));
        }

        double[] zeros = new double[features.Count - _features.Count];
        double[][] filters = Array.ConvertAll(fit.Posterior.Filters, filter => (double[])[.. filter, .. zeros]);
        var start = FactorFit.From(
            MeanProducts(features), Modules(filters.Length, _table.Lags), fit.Posterior with { Filters = filters });
        return (start.WithEdges(cancellation), features);
    }

    /// <summary>The modules beside so many causes, whose past and then present values follow the features.</summary>
    private LinearModule[] Modules(int causes, int lags)
    {
        int Place(int cause, int lag) => _features.Count + (lag == 0 ? causes * lags + cause : cause * lags + lag - 1);
        LinearTerm[] hidden =
        [
            .. from cause in Indices.Below(causes)
               from lag in Indices.Below(1 + lags)
               select new LinearTerm(VariableOf(cause) + lag, [Place(cause, lag)], _loadingCost, IsLate: false),
        ];
        return [.. _columns.Select((child, place) =>
        {
            int[] companions = _table.Regressors(child, _dag[child]).Keep(v => !_dag[child].Has(v));
            var seen = _dag[child].Union(_past.Keep(v => lags > 0 && _rules.Allows(v, child))).Select(v =>
                new LinearTerm(v, _places[v], _edgeCost, IsLate: lags > 0 || v < _table.Observed));
            return new LinearModule(
                child, place, [_columns.Length, .. companions.SelectMany(v => _places[v])], [.. seen, .. hidden]);
        })];
    }

    /// <summary>A column's values, or their normal scores; zero in the rows that say nothing of it.</summary>
    private float[] Response(int child)
    {
        var column = _table.Columns[child];
        int[] rows = _table.UsualRows(child, _table.CompleteRows(child)) ?? Indices.Below(_table.Rows);
        var response = new float[_table.Rows];
        foreach (int row in rows)
            response[row] = column.Values[row];
        rows = rows.SortedBy(row => column.Values[row]);
        if (rows.Length == 0 || Math.Abs(response[rows[rows.Length / 2]]) <= MildSkew)
            return response;

        for (int first = 0, end = 0; first < rows.Length; first = end)
        {
            while (end < rows.Length && column.Values[rows[end]] == column.Values[rows[first]])
                end++;
            float score = (float)Tails.NormalQuantile((first + end) / 2.0 / rows.Length);
            foreach (int row in rows.AsSpan(first..end))
                response[row] = score;
        }

        return response;
    }
}
