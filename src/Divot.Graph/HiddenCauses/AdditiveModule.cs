using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>A choice of terms for one column, fitted by least squares.</summary>
/// <param name="Parents">The variables chosen.</param>
/// <param name="HasHidden">Whether the hidden cause is chosen too.</param>
/// <param name="Weights">
/// The weight of each of the module's features, zero if not chosen, and last the hidden terms'.
/// </param>
/// <param name="Variance">The noise's variance.</param>
/// <param name="Cost">The summed loss, with a charge for each term.</param>
internal sealed record AdditiveFit(int[] Parents, bool HasHidden, double[] Weights, double Variance, double Cost);

/// <summary>The sums over the rows that a hidden cause's terms add to every module's Gram matrix.</summary>
/// <param name="Expected">Each term's expected value in each row.</param>
/// <param name="Products">The expected Gram matrix of the terms.</param>
internal sealed record HiddenMoments(ColumnBlock Expected, double[] Products);

/// <summary>
/// One column as a sum of smooth terms and Gaussian noise. It is a rough model, but any choice of its terms is fitted
/// from one Gram matrix in microseconds, which the many steps of EM need.
/// </summary>
internal sealed class AdditiveModule
{
    /// <summary>
    /// No cause is taken to explain more than all but this share of a column, or it could be the column itself.
    /// </summary>
    private const double LeastVariance = 1e-3;

    private readonly float[][] _features;
    private readonly int[] _owners;
    private readonly double[] _gram;
    private readonly double _edgeCost;

    /// <param name="child">The column's number.</param>
    /// <param name="response">Its standardised values.</param>
    /// <param name="fixedTerms">The variables that are always chosen.</param>
    /// <param name="candidates">Those that may be.</param>
    /// <param name="featuresOf">A variable's features.</param>
    /// <param name="edgeCost">The nats that a term must gain, beyond one for each feature.</param>
    public AdditiveModule(
        int child, float[] response, int[] fixedTerms, int[] candidates, Func<int, float[][]> featuresOf,
        double edgeCost)
    {
        (Child, Candidates, _edgeCost) = (child, candidates, edgeCost);
        var ones = new float[response.Length];
        Array.Fill(ones, 1);
        _features = [response, ones, .. fixedTerms.SelectMany(featuresOf), .. candidates.SelectMany(featuresOf)];
        int[] owned = [.. candidates.SelectMany(parent => featuresOf(parent).Select(_ => parent))];
        _owners = [.. Enumerable.Repeat(-1, _features.Length - owned.Length), .. owned];

        using var scope = Workspace.Enter();
        _gram = new double[Size * Size];
        MatrixKernels.Gram(ColumnBlock.Of(_features, null), _gram, Size);
    }

    public int Child { get; }

    public int[] Candidates { get; }

    public int Rows => _features[0].Length;

    /// <summary>The response, a constant and the other features.</summary>
    private int Size => _features.Length;

    /// <summary>Fits given terms, and then adds or drops one at a time for as long as that lowers the cost.</summary>
    /// <param name="parents">The variables to start from.</param>
    /// <param name="hidden">The hidden cause, if there is one.</param>
    /// <param name="hasHidden">Whether to start with it.</param>
    /// <param name="reselect">Whether any term may be added or dropped.</param>
    /// <param name="surcharge">The nats per row that a variable must gain beyond its cost to be chosen.</param>
    public AdditiveFit Fit(int[] parents, HiddenMoments? hidden, bool hasHidden, bool reselect, double surcharge = 0)
    {
        using var scope = Workspace.Enter();
        double[] gram = hidden is not null && (hasHidden || reselect) ? GramWith(hidden) : _gram;
        var best = Solve(gram, parents, hasHidden);
        while (reselect)
        {
            var present = best;
            var changes = Candidates.Select(v =>
                Solve(gram, present.Parents.Has(v) ? present.Parents.Without(v) : present.Parents.With(v),
                    present.HasHidden));
            if (hidden is not null)
                changes = changes.Append(Solve(gram, present.Parents, !present.HasHidden));
            best = changes.Prepend(present).MinBy(fit => fit.Cost + surcharge * Rows * fit.Parents.Length)!;
            reselect = best != present;
        }

        return best;
    }

    /// <summary>The response less the terms of the variables, in scratch memory.</summary>
    public void WriteResiduals(AdditiveFit fit, ColumnBlock result)
    {
        result.Set(0, _features[0], null);
        for (int feature = 1; feature < Size; feature++)
        {
            if (fit.Weights[feature] != 0)
                SpanKernels.AddScaled(_features[feature], (float)-fit.Weights[feature], result.Values);
        }
    }

    /// <summary>What the hidden cause adds to the response in each state.</summary>
    public double[] Shifts(AdditiveFit fit, HiddenStates states)
    {
        var shifts = new double[states.Count];
        for (int term = 0; term < states.Terms.Length; term++)
            SpanKernels.AddScaled(states.Terms[term], fit.Weights[Size + term], shifts);
        return shifts;
    }

    private double[] GramWith(HiddenMoments hidden)
    {
        int terms = hidden.Expected.Columns, width = Size + terms;
        var gram = new double[width * width];
        MatrixKernels.Cross(ColumnBlock.Of(_features, null), hidden.Expected, gram.AsSpan(Size), width);
        for (int i = 0; i < Size; i++)
            _gram.AsSpan(i * Size, Size).CopyTo(gram.AsSpan(i * width));
        for (int i = 0; i < terms; i++)
            hidden.Products.AsSpan(i * terms, terms).CopyTo(gram.AsSpan((Size + i) * width + Size));
        return gram;
    }

    /// <summary>Only the upper triangle of the Gram matrix is read.</summary>
    private AdditiveFit Solve(double[] gram, int[] parents, bool hasHidden)
    {
        using var scope = Workspace.Enter();
        int width = (int)Math.Sqrt(gram.Length);
        int[] used = Indices.Where(width, i =>
            i > 0 && (i >= Size ? hasHidden : _owners[i] < 0 || parents.Has(_owners[i])));
        Span<double> part = Workspace.Take<double>(used.Length * used.Length).Span;
        Span<double> products = stackalloc double[used.Length], solution = stackalloc double[used.Length];
        for (int i = 0; i < used.Length; i++)
        {
            products[i] = gram[used[i]];
            for (int j = i; j < used.Length; j++)
                part[i * used.Length + j] = gram[used[i] * width + used[j]];

            // As a unit prior would, this keeps features that are nearly the same from taking huge weights.
            part[i * used.Length + i] += 0.1;
        }

        Cholesky.Of(part, used.Length, used.Length).Solve(products, solution);
        var weights = new double[width];
        for (int i = 0; i < used.Length; i++)
            weights[used[i]] = solution[i];
        double variance = Math.Max(LeastVariance, (gram[0] - MatrixKernels.Dot(products, solution)) / Rows);
        double charge = used.Length + _edgeCost * (parents.Length + (hasHidden ? 1 : 0));
        return new AdditiveFit(parents, hasHidden, weights, variance, Rows * Math.Log(variance) / 2 + charge);
    }
}
