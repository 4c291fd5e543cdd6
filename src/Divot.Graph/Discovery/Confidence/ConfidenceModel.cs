using System.Globalization;
using Divot.Graph.Numerics;

namespace Divot.Graph.Confidence;

/// <summary>How far an arrow can be believed.</summary>
/// <param name="Chance">The chance that it points the right way.</param>
/// <param name="Trust">The chance that its table meets the method's assumptions.</param>
/// <param name="For">The evidence that counts most for it.</param>
/// <param name="Against">The evidence that counts most for its reverse.</param>
internal sealed record Belief(double Chance, double Trust, ArrowEvidence For, ArrowEvidence Against)
{
    /// <summary>What each of <see cref="Weighing.Kinds"/> adds to a chance of one half.</summary>
    public double[] Parts { get; init; } = [];

    public Belief Reversed => new(1 - Chance, Trust, Against, For) { Parts = Array.ConvertAll(Parts, part => -part) };
}

/// <summary>
/// Turns clues into chances. A table either meets the method's assumptions, and then the score alone tells the
/// direction, or it does not, and then the score is one clue among others. Each case is a logistic regression, and so
/// is the chance of the first. The benchmark project's <c>confidence</c> command learns the weights.
/// </summary>
/// <param name="Trust">For the chance that the assumptions hold, by <see cref="TableClue"/>.</param>
/// <param name="Ideal">For an arrow where they hold, by <see cref="FitClue"/>.</param>
/// <param name="Rough">For one where they do not, by <see cref="RoughClue"/>.</param>
/// <param name="Lag">For the chance that a lagged edge is real, by <see cref="LagClue"/>.</param>
internal sealed record ConfidenceModel(double[] Trust, double[] Ideal, double[] Rough, double[] Lag)
{
    /// <summary>The weights that ship with the library.</summary>
    public static ConfidenceModel Learned { get; } = Read();

    public Belief Weigh(ArrowClues clues)
    {
        double trust = clues.Table is null ? 1 : Chance(Trust, clues.Table);
        double ideal = Chance(Ideal, clues.Fit), rough = Chance(Rough, clues.Rough);

        // Each kind's part in the chance's distance from a half. The rough case's is shared out as its log odds are.
        var parts = new double[(int)ArrowEvidence.Neighbours + 1];
        for (int clue = 0; clue < Rough.Length; clue++)
            parts[(int)ClueFinder.KindOf((RoughClue)clue)] += Rough[clue] * clues.Rough[clue];
        double logOdds = parts.Sum(), slope = Math.Abs(logOdds) < 1e-6 ? 0.25 : (rough - 0.5) / logOdds;
        parts = Array.ConvertAll(parts, part => (1 - trust) * slope * part);
        parts[(int)ArrowEvidence.Fit] += trust * (ideal - 0.5);

        ArrowEvidence KindWith(double part) => (ArrowEvidence)Array.IndexOf(parts, part);
        return new Belief(trust * ideal + (1 - trust) * rough, trust, KindWith(parts.Max()), KindWith(parts.Min()))
        {
            Parts = Array.ConvertAll(Weighing.Kinds, kind => parts[(int)kind]),
        };
    }

    /// <summary>The chance that a lagged edge is real.</summary>
    public double ChanceOfLag(double[] clues) => Chance(Lag, clues);

    /// <summary>The logistic function of some weighted clues.</summary>
    public static double Chance(double[] weights, double[] clues) =>
        1 / (1 + Math.Exp(-MatrixKernels.Dot(weights, clues)));

    /// <summary>Each line of the file, but for comments, has a part of the model, a clue and a weight.</summary>
    private static ConfidenceModel Read()
    {
        using var file = new StreamReader(typeof(ConfidenceModel).Assembly.GetManifestResourceStream("weights.tsv")!);
        string[][] lines = Array.ConvertAll(file.ReadToEnd().Split('\n'), line => line.Split('\t'));
        double[] Part(string name) => Array.ConvertAll(
            Array.FindAll(lines, cells => cells[0] == name),
            cells => double.Parse(cells[2], CultureInfo.InvariantCulture));
        return new ConfidenceModel(Part("trust"), Part("ideal"), Part("rough"), Part("lag"));
    }
}
