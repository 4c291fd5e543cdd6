using Divot.Graph.Estimates;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Effects;

/// <summary>
/// How strong a hidden confounder would have to be to explain an effect away, in the linear model of Cinelli and
/// Hazlett (2020). A strength is the share that it explains of what the other covariates leave.
/// </summary>
internal static class Confounders
{
    /// <summary>The measured covariates that are set beside it: those that would move the answer most.</summary>
    private const int Benchmarks = 3;

    /// <summary>The curved features of each covariate.</summary>
    private const int Curves = 3;

    public static Sensitivity? SensitivityOf(Sample sample, Interval total)
    {
        using var scope = Workspace.Enter();
        var (values, doses) = (sample.Question.Values, sample.Doses);
        bool isCategory = sample.Table.Columns[sample.Question.Treatment].Type == ColumnType.Categorical;
        var frame = sample.Frame.Keeping(row => !isCategory || doses[row] == values[0] || doses[row] == values[1]);
        float[] dose = Array.ConvertAll(doses, value => value / (values[1] - values[0]));

        // The outcome, the treatment and a constant have no owner.
        (float[] Values, int Owner)[] features =
        [
            (sample.Outcome, -1), (dose, -1), (Array.ConvertAll(dose, _ => 1f), -1),
            .. frame.Time.SelectMany(time => time.Leading(Curves), (_, feature) => (feature, -1)),
            .. sample.Adjusted.SelectMany(
                v => sample.Graph.Bases[v].Leading(sample.Graph.Bases[v].CurvedCount(Curves)), (v, feature) =>
                    (feature, v)),
        ];
        var block = ColumnBlock.Of(Array.ConvertAll(features, feature => feature.Values), frame.Rows);
        frame.TransformInPlace(block);
        var gram = new double[block.Columns * block.Columns];
        MatrixKernels.Gram(block, gram, block.Columns);
        double[][] products = [.. gram.Chunk(block.Columns)];
        double Left(int response, int without) => LeastSquares.FromProducts(
            products, Indices.Where(block.Columns, i => i > response && features[i].Owner != without), response, 0)
                .Left;

        double ofOutcome = Left(0, int.MaxValue), ofTreatment = Left(1, int.MaxValue);
        double reach =
            Math.Sqrt(ofOutcome / ofTreatment) * Math.Abs(sample.Table.Columns[sample.Question.Outcome].Scale);
        if (!(reach > 0 && double.IsFinite(reach)))
            return null;

        var measured =
            from v in sample.Adjusted.Keep(v => v < sample.Table.Named)
            let treatment = Math.Max(0, 1 - ofTreatment / Left(1, v))
            let outcome = Math.Max(0, 1 - ofOutcome / Left(0, v))
            orderby treatment * outcome descending
            select new MeasuredConfounder
            {
                Column = sample.Table.Columns[v].Name,
                OfTreatment = treatment,
                OfOutcome = outcome,
                Estimate = total.Estimate - Math.CopySign(reach, total.Estimate) * Bias(treatment, outcome),
            };
        double nearer = Math.Max(0, Math.Max(total.Lower, -total.Upper));
        return new Sensitivity
        {
            RobustnessValue = Robustness(total.Estimate / reach),
            RobustnessOfInterval = Robustness(nearer / reach),
            Measured = [.. measured.Take(Benchmarks)],
        };
    }

    private static double Robustness(double f) => (Math.Sqrt(Math.Pow(f, 4) + 4 * f * f) - f * f) / 2;

    /// <summary>The bound for a confounder as strong as a covariate; null if none could be so strong.</summary>
    private static double? Bias(double treatment, double outcome)
    {
        double ofTreatment = treatment / (1 - treatment), shared = ofTreatment * ofTreatment;
        double ofOutcome = Math.Pow(1 + ofTreatment, 2) / (1 - shared) * outcome / (1 - outcome);
        return ofTreatment < 1 ? Math.Sqrt(Math.Min(1, ofOutcome) * ofTreatment / (1 - ofTreatment)) : null;
    }
}
