using Divot.Graph.Confidence;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>Writes the file from which the library reads its weights.</summary>
internal static class WeightsFile
{
    public static string Write(ConfidenceModel model) => string.Concat(
        "# The log odds that each unit of a clue adds. Clues.cs says what the clues are.\n",
        "# Written by the benchmark project's confidence command: do not edit.\n",
        Part<TableClue>("trust", "That the table meets the method's assumptions.", model.Trust),
        Part<FitClue>("ideal", "That an arrow is right if it does.", model.Ideal),
        Part<RoughClue>("rough", "That an arrow is right if it does not.", model.Rough),
        Part<LagClue>("lag", "That a lagged edge is real.", model.Lag));

    private static string Part<T>(string name, string meaning, double[] weights) where T : struct, Enum =>
        $"\n# {meaning}\n"
        + string.Concat(Enum.GetValues<T>().Zip(weights, (clue, weight) => $"{name}\t{clue}\t{weight:F3}\n"));
}
