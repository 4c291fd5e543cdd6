using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Problems;
using Divot.Graph.Regression;

namespace Divot.Graph.HiddenCauses;

/// <summary>Seeks hidden causes one by one: quantities or kinds, which may act along any curve.</summary>
internal sealed class CurvedDrafting : Drafting
{
    /// <summary>The curved features of each parent.</summary>
    private const int Curves = 5;

    /// <summary>A cause must take the place of this many edges for each column that it acts on, and of two.</summary>
    private const double SavedPerEffect = 0.4;

    /// <summary>Or gain this many nats per row, as sites do whose false edges the rough model cannot show.</summary>
    private const double LargeGain = 0.1;

    private const int MaxRounds = 12;

    /// <summary>More kinds than this are fitted as well by a quantity.</summary>
    private const int MaxKinds = 8;

    /// <summary>Rows must belong to their kinds this surely. Blurred kinds merely tile several quantities.</summary>
    private const double ClearKinds = 0.75;

    /// <summary>Noise that correlates this well with its normal scores may bear the cause's mark.</summary>
    private const double NearlyGaussian = 0.955;

    public CurvedDrafting(Skeleton plain, int[] columns)
        : base(plain, columns, Response)
    {
        // Noise that is far from Gaussian is made so, or a hidden state would be spent on its shape.
        var model = Model(new Draft([], plain.Start), v => plain.Start[v]);
        foreach (var module in model.Modules)
        {
            using var scope = Workspace.Enter();
            var fit = module.Fit(model.Products, module.Candidates);
            var noise = model.Features.Combinations(module.NoiseFilter(fit, model.Count));
            var scores = Ranks.NormalScores(Ranks.Shares(noise));
            if (MatrixKernels.Dot(noise, scores) < NearlyGaussian * noise.Rows)
            {
                var change = ColumnKernels.Difference(scores, noise);
                SpanKernels.AddScaled(change.Values, (float)Math.Sqrt(fit.Variance), Responses[module.Child]);
            }
        }
    }

    protected override double EdgeFromCause => Costs.Typical;

    private CancellationToken Cancellation => Workers.Cancellation;

    /// <summary>The draft of the first cause, and that of all that the rough model sees in turn.</summary>
    public override IEnumerable<Draft> Drafts()
    {
        List<Draft> drafts = [new([], Plain.Start)];
        while (drafts.Count <= Draft.MaxCauses && WithAnother(drafts[^1]) is { } next)
            drafts.Add(Table.Lags == 0 && next.Causes.Length == 1 ? next : Refined(next, turn: 1));
        return drafts.Skip(1).Where(draft => draft == drafts[1] || draft == drafts[^1]);
    }

    /// <summary>A cause that is known to act on all the columns; null if they are too few to show it.</summary>
    public DrawnCause? Declared()
    {
        if (Responses.Count < Draft.LeastEffects)
            return null;

        var none = new Draft([], Plain.Start);
        var model = Model(none, v => Plain.Start[v]);
        var fit =
            FromComponent(model, [.. model.Modules.Select(module => module.Admitting(Plain.Start[module.Child]))], 0);
        return Drawn(none, Indices.Below(MaxRounds).Aggregate(fit, (last, _) => last.Steps()), 0, turn: 0).Causes[0];
    }

    /// <summary>A draft's causes, estimated again given its graph. It may come from the first rows.</summary>
    public Draft Refined(Draft draft, int turn)
    {
        // Where the draws cover the first rows only, the first causes have been estimated beside half-known others.
        int[] all = Indices.Below(draft.Causes.Length), added = Indices.Below(draft.Dag.Count)[Table.Count..];
        foreach (int cause in draft.Causes[0].Values.Drawn.Length < Table.Rows ? [.. all, .. all[..^1]] : all)
        {
            var (dag, values) = (draft.Dag, draft.Causes[cause].Values);
            int[] Candidates(int child) => added.Aggregate(dag[child], Indices.With).Without(VariableOf(cause));
            var (model, law) = (Model(draft, Candidates), (HiddenStates)values.Law);
            var modules = model.Modules.Select(module => module.Admitting(dag[module.Child]));
            var fit =
                Start(model, modules, law, law.Given(model, [values.Drawn]), cause).Improve(MaxRounds, Cancellation);
            draft = Drawn(draft, values.Drawn.Length < Table.Rows ? fit : BestForm(fit, cause), cause, turn);
        }

        return draft;
    }

    public override Draft OnAllRows(Skeleton whole, Draft shown) =>
        new CurvedDrafting(whole, [.. Responses.Keys]).Refined(shown, turn: 1);

    protected override float[][] FeaturesOf(int variable, ParentBasis basis) =>
        basis.Leading(basis.CurvedCount(Curves));

    /// <summary>The draft with one more cause, if one gains more than an edge costs and explains edges away.</summary>
    private Draft? WithAnother(Draft draft)
    {
        var (model, cause) = (Model(draft, v => draft.Dag[v]), draft.Causes.Length);
        var plain = Array.ConvertAll(model.Modules, module => module.Select(model.Products, module.Candidates));
        int[] keptEdges = [0, plain.Length / 2, plain.Length];
        var trials = Workers.Map(keptEdges.Length, i =>
        {
            var fit = FromComponent(model, Strongest(model, plain, keptEdges[i]), cause);
            var late = WithCauses(model, model.Modules, [VariableOf(cause)], HiddenStates.Quantity.Features.Length);
            return (fit with { Modules = late }).Thaw(Cancellation).Improve(3, Cancellation);
        });

        // A hidden state can also mimic one column's odd noise, but then the edges stay.
        int Edges(TermFit[] fits) => fits.Sum(fit => fit.Terms.Count(term => term.Variable < Table.Named));
        int Effects(HiddenFit fit) => fit.Effects(VariableOf(cause));
        double Gain(HiddenFit fit) => plain.Sum(terms => terms.Cost) - fit.Cost;
        bool ExplainsEdges(HiddenFit fit) =>
            Edges(plain) - Edges(fit.Fits) >= Math.Max(2, SavedPerEffect * Effects(fit));
        var best = trials.Where(ExplainsEdges).MinBy(fit => fit.Cost) ?? trials.MinBy(fit => fit.Cost)!;
        double edge = Costs.Typical / Table.Rows;
        if (ExplainsEdges(best) ? Gain(best) < -edge : Effects(best) <= Draft.LeastEffects || Gain(best) < LargeGain)
            return null;

        best = BestForm(best.Improve(MaxRounds, Cancellation), cause);
        return Gain(best) > edge && Effects(best) >= Draft.LeastEffects ? Drawn(draft, best, cause, turn: 0) : null;
    }

    /// <summary>
    /// The values or, where they are far from a sum with Gaussian noise, their normal scores with ties broken at
    /// random. A row that says nothing of the column gets pure noise.
    /// </summary>
    private static float[] Response(Skeleton plain, int child)
    {
        var (table, column) = (plain.Problem.Table, plain.Problem.Table.Columns[child]);
        var random = RandomStream.For(plain.Problem.Options.Seed, StreamPurpose.HiddenCause, -1, child);
        int[] rows = [.. table.UsualRows(child, table.CompleteRows(child)) ?? Indices.Below(table.Rows)];
        float[] response = Array.ConvertAll(column.Values, _ => (float)random.NextNormal());
        random.Shuffle(rows.AsSpan());
        bool isRanked = column.IsDiscrete || column.Type == ColumnType.ZeroHeavy
            || plain.Scores.Sample.Transport[child, plain.Start[child]].Terms.HasWarp;
        foreach (var (rank, place) in Indices.Below(rows.Length).SortedBy(i => column.Spread[rows[i]]).Index())
            response[rows[place]] = isRanked ? (float)Tails.NormalScore(rank, rows.Length) : column.Spread[rows[place]];
        return response;
    }

    /// <summary>The modules in which the edges that gain most need not wait.</summary>
    private static TermModule[] Strongest(RoughModel model, TermFit[] fits, int edges)
    {
        var kept = (from pair in model.Modules.Zip(fits)
                    from term in pair.Second.Terms
                    where term.IsLate
                    orderby pair.First.Fit(model.Products, [term]).Variance
                    select new Link(term.Variable, pair.First.Child)).Take(edges).ToLookup(e => e.To, e => e.From);
        return Array.ConvertAll(model.Modules, module => module.Admitting([.. kept[module.Child]]));
    }

    /// <summary>The fit as it is, or with the number of kinds that does better.</summary>
    private HiddenFit BestForm(HiddenFit fit, int cause)
    {
        if (fit.Law is HiddenStates { Grid: null } || fit.Effects(VariableOf(cause)) < Draft.LeastEffects)
            return fit;

        double[] scores = fit.Law.Draw(fit, new RandomStream(0))[0].Estimates;
        TermModule[] modules = [.. fit.Model.Modules.Zip(fit.Fits, (module, terms) => module.Admitting(terms.Parents))];
        HiddenFit? best = null;
        for (int kinds = 2, misses = 0; kinds <= MaxKinds && misses < 2; kinds++)
        {
            var law = HiddenStates.Kinds(kinds);
            var trial =
                Start(fit.Model, modules, law, law.Ranking(fit.Model, scores), cause).Improve(MaxRounds, Cancellation);
            bool isBetter = !(best?.Cost < trial.Cost) && law.Certainty(trial) > ClearKinds;
            (best, misses) = isBetter ? (trial, 0) : (best, misses + 1);
        }

        return best?.Cost < fit.Cost ? best : fit;
    }

    /// <summary>A first fit of a quantity that follows the first principal component of the noises.</summary>
    private HiddenFit FromComponent(RoughModel model, TermModule[] modules, int cause)
    {
        using var scope = Workspace.Enter();
        var component = model.Features.Combinations(GaussianFactors.Components(model, modules, 1));
        var start = HiddenStates.Quantity.Ranking(model, Array.ConvertAll(component.Values.ToArray(), x => (double)x));
        return Start(model, modules, HiddenStates.Quantity, start, cause);
    }

    private HiddenFit Start(
        RoughModel model, IEnumerable<TermModule> modules, HiddenStates law, Posterior start, int cause) =>
        HiddenFit.From(model, law, WithCauses(model, modules, [VariableOf(cause)], law.Features.Length), start);
}
