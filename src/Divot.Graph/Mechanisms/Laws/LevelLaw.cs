using Divot.Graph.Execution;
using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>The law of a discrete variable: uniform noise falls into the interval of one level's probability.</summary>
internal abstract class LevelLaw : Law
{
    /// <summary>Every level keeps this much probability, so that each has a noise.</summary>
    private const double LeastProbability = 1e-9;

    /// <summary>The values that the fit saw, in the order of their intervals.</summary>
    public abstract float[] Levels { get; }

    /// <summary>For each row, the probability of each level.</summary>
    public abstract double[][] Probabilities(ParentBasis[] parents, int rows);

    public override IConditional[] Given(ParentBasis[] parents, int rows) =>
        Array.ConvertAll(Probabilities(parents, rows), IConditional (row) => new Conditional(Levels, row));

    private sealed class Conditional : IConditional
    {
        private readonly float[] _levels;

        /// <summary>The ends of the levels' intervals, from 0 to 1.</summary>
        private readonly double[] _ends;

        public Conditional(float[] levels, double[] probabilities)
        {
            _levels = levels;
            _ends = new double[levels.Length + 1];
            for (int k = 0; k < levels.Length; k++)
            {
                double probability = (probabilities[k] + LeastProbability) / (1 + levels.Length * LeastProbability);
                _ends[k + 1] = _ends[k] + probability;
                Centre += probability * levels[k];
            }
        }

        public double Centre { get; }

        public Noise ToNoise(double value, RandomStream random)
        {
            int k = Array.IndexOf(_levels, (float)value);
            if (k < 0)
            {
                throw new InvalidInputException(
                    "A row has a level that none of the fitted rows has, so no noise gives it.");
            }

            return new Noise(random.NextUniform(_ends[k], _ends[k + 1]), 0);
        }

        public double Departure(double value)
        {
            int k = Array.IndexOf(_levels, (float)value);
            double chance = k < 0 ? LeastProbability : Math.Min(1, _ends[k + 1] - _ends[k]);
            return Math.CopySign(Math.Sqrt(-2 * Math.Log(chance)), value - Centre);
        }

        public double ToValue(Noise noise)
        {
            int k = 0;
            while (k + 1 < _levels.Length && noise.Choice > _ends[k + 1])
                k++;
            return _levels[k];
        }
    }
}
