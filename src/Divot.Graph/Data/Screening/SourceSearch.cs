using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Proposes the columns of which one may be a weighted sum on some scale, by forward selection.</summary>
internal sealed class SourceSearch
{
    /// <summary>The total of a questionnaire has about this many terms at most.</summary>
    private const int MostSources = 32;

    /// <summary>The share of the variance that exceptions and rounding may leave, if no cell is missing.</summary>
    private const double MostLeft = 0.1;

    /// <summary>Single precision resolves no smaller share.</summary>
    private const float Resolution = 1e-5f;

    /// <summary>A source must gain this many times what a random one does, beyond the luckiest of them.</summary>
    private const double LeastGain = 2;

    private readonly List<ScaledColumn> _columns;
    private readonly int[] _rows;
    private readonly Rescaling _scale;
    private readonly Sample[] _samples;
    private readonly float[][] _correlations;

    public SourceSearch(List<ScaledColumn> columns, int[] rows, Rescaling scale, Workers workers)
    {
        (_columns, _rows, _scale) = (columns, rows, scale);
        _samples = workers.Map(columns.Count, i => Sample.Of(columns[i], rows, scale));
        _correlations = workers.Map(columns.Count, i => Correlations(_samples[i], i + 1));
        for (int i = 0; i < columns.Count; i++)
        {
            for (int j = 0; j < i; j++)
                _correlations[j][i] = _correlations[i][j];
        }
    }

    /// <summary>The sources, the most telling first; none if they leave too much of the column.</summary>
    /// <param name="target">The column's place.</param>
    /// <param name="scale">Its scale.</param>
    /// <param name="isUsable">Whether a column may be a source.</param>
    public ScaledColumn[] Propose(int target, Rescaling scale, Func<ScaledColumn, bool> isUsable)
    {
        var sample = scale == _scale ? _samples[target] : Sample.Of(_columns[target], _rows, scale);
        if (sample.Missing == 1)
            return [];

        // What the chosen sources leave: of each column's covariance with the target, and of its variance.
        float[] covariances = scale == _scale ? [.. _correlations[target]] : Correlations(sample, _columns.Count);
        float[] variances = [.. _columns.Select((column, j) => j != target && isUsable(column) ? 1f : 0)];
        double left = 1, missing = sample.Missing;
        double leastGain = (2 * Math.Log(_columns.Count) + LeastGain) / _rows.Length;
        List<ScaledColumn> chosen = [];
        List<float[]> directions = [];
        while (chosen.Count < MostSources && left > Resolution)
        {
            var (best, gain) = Best(covariances, variances);
            if (gain <= Math.Min(leastGain, 0.5) * left)
                break;

            float[] direction = [.. _correlations[best]];
            foreach (float[] earlier in directions)
                SpanKernels.AddScaled(earlier, -earlier[best], direction);
            float length = MathF.Sqrt(variances[best]);
            direction = Array.ConvertAll(direction, value => value / length);
            SpanKernels.AddScaled(direction, -covariances[best] / length, covariances);
            for (int j = 0; j < variances.Length; j++)
                variances[j] = j == best ? 0 : variances[j] - direction[j] * direction[j];
            directions.Add(direction);
            chosen.Add(_columns[best]);
            (left, missing) = (left - gain, missing + _samples[best].Missing);
        }

        return left <= MostLeft + missing ? [.. chosen] : [];
    }

    private static (int Place, double Gain) Best(float[] covariances, float[] variances)
    {
        (int Place, double Gain) best = (0, 0);
        for (int j = 0; j < variances.Length; j++)
        {
            if (variances[j] > Resolution && covariances[j] * covariances[j] > best.Gain * variances[j])
                best = (j, covariances[j] * covariances[j] / variances[j]);
        }

        return best;
    }

    /// <summary>With the first few columns.</summary>
    private float[] Correlations(Sample sample, int count)
    {
        float[] correlations = new float[_samples.Length];
        for (int j = 0; j < count && sample.Missing < 1; j++)
            correlations[j] = _samples[j].Missing == 1 ? 0 : SpanKernels.Dot<float>(sample.Values, _samples[j].Values);
        return correlations;
    }

    /// <summary>Centred values of length one, zero where missing; and the share that is, or 1 if none varies.</summary>
    private sealed record Sample(float[] Values, double Missing)
    {
        public static Sample Of(ScaledColumn column, int[] rows, Rescaling scale)
        {
            double[] values = Array.ConvertAll(rows, row => scale.Apply(column.Source.Values[row]));
            double[] present = Array.FindAll(values, double.IsFinite);
            if (present.Length < TableScreening.MinimumRows || !present.AsSpan().ContainsAnyExcept(present[0]))
                return new Sample([], 1);

            double mean = present.Average();
            double[] centred = Array.ConvertAll(present, value => value - mean);
            double length = Math.Sqrt(MatrixKernels.Dot(centred, centred));
            return length is > 0 and < double.PositiveInfinity
                ? new Sample(
                    Array.ConvertAll(values, value => double.IsFinite(value) ? (float)((value - mean) / length) : 0),
                    1 - present.Length / (double)rows.Length)
                : new Sample([], 1);
        }
    }
}
