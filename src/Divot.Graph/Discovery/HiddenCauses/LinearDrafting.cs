using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Problems;
using Divot.Graph.Regression;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Seeks several hidden quantities at once, in a linear model. One at a time, the first of a survey's traits or of a
/// market's factors explains too little to be kept, or takes a blend of them all.
/// </summary>
internal sealed class LinearDrafting(Skeleton plain, int[] columns) : Drafting(plain, columns, Response)
{
    /// <summary>A column whose median is more deviations than this from its mean enters by normal scores.</summary>
    private const double MildSkew = 0.15;

    /// <summary>Up to this many past values are all candidates, as the causes may have masked their edges.</summary>
    private const int MaxPast = 200;

    /// <summary>The nats per row that a further cause must gain, in the sparing draft and the generous one.</summary>
    private static readonly double[] CausePrices = [Draft.Slack, Draft.Slack / 4];

    protected override double EdgeFromCause => Costs.OfLoading;

    /// <summary>The best one or two drafts of several causes that come near the linear model without any.</summary>
    public override IEnumerable<Draft> Drafts()
    {
        var none = new Draft([], Plain.Start);
        var model = Model(none, v => Plain.Start[v]);
        var modules = Array.ConvertAll(model.Modules, module => module.Admitting(Past));
        double limit = modules.Sum(module => module.Select(model.Products, []).Cost) + 2 * Draft.Slack;
        int[] counts = Indices.Below(1 + Math.Min(Draft.MaxCauses, Responses.Count / Draft.LeastEffects))[2..];
        var first = Workers.Map(counts.Length, i => Settled(model, modules, counts[i]));
        if (first.All(fit => fit.Cost > limit))
            return [];

        // Causes that start without any edge take some true ones over. The edges that outlast one more cause are true.
        var fits = Workers.Map(counts.Length, i =>
        {
            var outlasting = first[Math.Min(i + 1, first.Length - 1)].Fits;
            var again = Settled(
                model, [.. modules.Zip(outlasting, (module, fit) => module.Admitting(fit.Parents))], counts[i]);
            return again.Cost < first[i].Cost ? again : first[i];
        });
        fits = Array.FindAll(fits, fit =>
            fit.Cost <= limit && Causes(CountIn(fit)).All(cause => fit.Effects(cause) >= Draft.LeastEffects));
        return CausePrices.Select(price => fits.MinBy(fit => fit.Cost + price * CountIn(fit)))
            .OfType<HiddenFit>()
            .DistinctBy(CountIn)
            .Select(fit => Drawn(none, fit, 0, turn: 0))
            .Select(draft => Table.Lags == 0 ? draft : WithPast(draft));
    }

    public override Draft? OnAllRows(Skeleton whole, Draft shown) =>
        new LinearDrafting(whole, [.. Responses.Keys]).Drafts().LastOrDefault();

    protected override float[][] FeaturesOf(int variable, ParentBasis basis) =>
        Responses.TryGetValue(variable, out float[]? response) ? [response] : basis.Linear;

    private int[] Past => Indices.Below(Table.Named)[Table.Observed..];

    private static int CountIn(HiddenFit fit) => fit.Posterior.Products.Length;

    private int[] Causes(int count) => Array.ConvertAll(Indices.Below(count), VariableOf);

    /// <summary>The draft again, with the causes' estimates at each lag as further candidates.</summary>
    private Draft WithPast(Draft draft)
    {
        int[] causes = Causes(draft.Causes.Length), past = Past.Length <= MaxPast ? Past : [];
        int[] ownPast = Indices.Below(draft.Dag.Count)[Table.Count..].Keep(v => !causes.Has(v));
        var (rules, law) = (Plain.Problem.Rules, GaussianFactors.Law);
        var model =
            Model(draft, child => [.. Plain.Start[child].Union(past.Keep(v => rules.Allows(v, child))), .. ownPast]);
        var start = law.Given(model, Array.ConvertAll(draft.Causes, cause => cause.Values.Drawn));
        return Drawn(
            draft, HiddenFit.From(model, law, WithCauses(model, model.Modules, causes, 1), start).WithEdges(), 0, 1);
    }

    /// <summary>A fit whose causes start as the principal components of what the early terms leave.</summary>
    private HiddenFit Settled(RoughModel model, TermModule[] modules, int count)
    {
        var start = GaussianFactors.Near(model, GaussianFactors.Components(model, modules, count));
        var fit = HiddenFit.From(model, GaussianFactors.Law, WithCauses(model, modules, Causes(count), 1), start);
        return GaussianFactors.Simplified(fit).Thaw(Workers.Cancellation).Improve(2, Workers.Cancellation);
    }

    /// <summary>A column's values, or their normal scores; zero in the rows that say nothing of it.</summary>
    private static float[] Response(Skeleton plain, int child)
    {
        using var scope = Workspace.Enter();
        var table = plain.Problem.Table;
        int[]? rows = table.UsualRows(child, table.CompleteRows(child));
        ColumnBlock values = ColumnBlock.Of([table.Columns[child].Values], rows), shares = Ranks.Shares(values);
        bool isSkewed = Indices.Below(values.Rows).Any(row =>
            Math.Abs(values.Values[row]) > MildSkew && (shares.Values[row] - 0.5) * values.Values[row] <= 0);
        return (isSkewed ? Ranks.NormalScores(shares) : values).Scatter(0, rows, table.Rows);
    }
}
