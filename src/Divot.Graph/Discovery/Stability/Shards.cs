using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;
using Divot.Graph.Intake;
using Divot.Graph.Settings;

namespace Divot.Graph.Stability;

/// <summary>
/// Labels a share of the stability runs with what it came from, and joins shares that belong together.
/// </summary>
internal static class Shards
{
    public static StabilityShard Make(
        PreparedInput input, int index, int count, DiscoveryResult result, StabilityRun[] runs) => new()
        {
            Index = index,
            Count = count,
            Replicates = input.Options.Stability,
            Fingerprint = Fingerprint(input),
            Options = Describe(input.Options),
            Result = result,
            Runs = runs,
        };

    public static DiscoveryResult Merge(IReadOnlyList<StabilityShard> shards)
    {
        if (shards.Count == 0)
            throw new InvalidInputException("There are no shards to merge.");

        // The majority sets the standard, so that the odd one out is the one to rerun.
        var standard =
            shards.OrderBy(shard => shard.Index).MaxBy(shard => shards.Count(other => Mismatch(shard, other) is null))!;
        List<string> faults = [];
        foreach (var shard in shards.OrderBy(shard => shard.Index))
        {
            if ((Mismatch(standard, shard) ?? Damage(shard)) is { } fault)
                faults.Add($"Shard {shard.Index}/{shard.Count} {fault}: rerun it.");
        }

        var given = shards.CountBy(shard => shard.Index).ToDictionary();
        string List(IEnumerable<int> indices) =>
            string.Join(", ", indices.Order().Select(index => $"{index}/{standard.Count}"));
        if (List(given.Keys.Where(index => given[index] > 1)) is { Length: > 0 } repeated)
            faults.Add($"Given more than once: shard {repeated}. Give each shard once.");
        if (List(
            Enumerable.Range(1, standard.Count).Where(index => !given.ContainsKey(index))) is { Length: > 0 } missing)
        {
            faults.Add($"Missing: rerun shard {missing}.");
        }

        if (faults.Count > 0)
            throw new InvalidInputException("The shards cannot be merged. " + string.Join(' ', faults));

        return StabilityRuns.AddTo(standard.Result, [.. shards.SelectMany(shard => shard.Runs)]);
    }

    private static string? Mismatch(StabilityShard standard, StabilityShard shard)
    {
        if (shard.Count != standard.Count || shard.Replicates != standard.Replicates)
        {
            return $"is a share of {shard.Replicates} half-samples in {shard.Count} shards,"
                + $" not of {standard.Replicates} in {standard.Count}";
        }

        if (shard.Fingerprint != standard.Fingerprint)
            return "was made from other data";

        string? option = standard.Options.Keys.Union(shard.Options.Keys).Order(StringComparer.Ordinal)
            .FirstOrDefault(name => standard.Options.GetValueOrDefault(name) != shard.Options.GetValueOrDefault(name));
        return option is null
            ? null
            : $"has {option} = {shard.Options.GetValueOrDefault(option)},"
                + $" not {standard.Options.GetValueOrDefault(option)}";
    }

    private static string? Damage(StabilityShard shard)
    {
        var expected =
            Enumerable.Range(0, shard.Replicates).Where(replicate => replicate % shard.Count == shard.Index - 1);
        if (!shard.Runs.Select(run => run.Replicate).SequenceEqual(expected))
            return "does not hold all its half-samples";

        var variables = shard.Result.Variables.ToHashSet();
        bool known = shard.Runs.SelectMany(run => run.Edges)
            .All(edge => (variables.Contains(edge.From) || variables.Contains(LagNames.Parse(edge.From).Column))
                && variables.Contains(edge.To));
        return known && variables.Count == shard.Result.Variables.Count
            ? null
            : "names variables that its result does not have";
    }

    private static string Fingerprint(PreparedInput input)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var column in input.Screened.Columns)
        {
            hash.AppendData(
                Encoding.UTF8.GetBytes($"{column.Name}\0{column.Type}\0{string.Join('\0', column.Levels ?? [])}\0"));

            // NaN has many bit patterns, and processors differ in which they make.
            hash.AppendData(
                MemoryMarshal.AsBytes(
                    Array.ConvertAll(column.Values, value => double.IsNaN(value) ? double.PositiveInfinity : value)
                        .AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static SortedDictionary<string, string> Describe(DiscoveryOptions options)
    {
        static string Edges(IEnumerable<GraphEdge> edges) =>
            string.Join("; ", edges.Select(edge => $"{edge.From} -> {edge.To}").Order(StringComparer.Ordinal));
        var (paper, knowledge) = (options.Paper, options.Knowledge);
        return new(StringComparer.Ordinal)
        {
            ["version"] = Wording.Invariant($"{typeof(Shards).Assembly.GetName().Version}"),
            ["score"] = options.CustomScore?.GetType().FullName ?? OptionChecks.ScoreName(options),
            ["paper"] = Wording.Invariant(
                $"{paper.Noise} {paper.Positions} {paper.BatchFraction} {paper.Debiasing} {paper.PostNonlinear}"
                + $" {paper.Trim} {paper.Normalize}"),
            ["divergenceWeight"] = Wording.Invariant($"{options.DivergenceWeight}"),
            ["test"] = options.CustomTest?.GetType().FullName ?? OptionChecks.TestName(options),
            ["alpha"] = Wording.Invariant($"{options.Alpha}"),
            ["repair"] = Wording.Invariant($"{options.Repair}"),
            ["level"] = Wording.Invariant($"{options.Level}"),
            ["significance"] = Wording.Invariant($"{options.Significance}"),
            ["bootstrap"] = Wording.Invariant($"{OptionChecks.Resamples(options)}"),
            ["top"] = Wording.Invariant($"{options.Top}"),
            ["fitBudget"] = Wording.Invariant($"{options.FitBudget}"),
            ["maxRows"] = Wording.Invariant($"{options.MaxRows}"),
            ["hiddenCauses"] = Wording.Invariant($"{options.FindHiddenCauses}"),
            ["independentRows"] = Wording.Invariant($"{options.IndependentRows}"),
            ["group"] = options.Group ?? "",
            ["lags"] = options.ChooseLags ? "auto" : Wording.Invariant($"{options.Lags}"),
            ["weights"] = options.Weights ?? "",
            ["time"] = options.Time ?? "",
            ["experiment"] = options.Experiment ?? "",
            ["targets"] =
                Edges(options.Targets?.Select(target => new GraphEdge(target.Experiment, target.Target)) ?? []),
            ["seed"] = Wording.Invariant($"{options.Seed}"),
            ["tiers"] = string.Join(
                " | ",
                knowledge.Tiers.Select(tier => (tier.ForbidWithin ? "* " : "")
                    + (tier.OnlyCausesNext ? Wording.Invariant($"-{tier.Number} ") : "")
                    + string.Join("; ", tier.Variables.Order(StringComparer.Ordinal)))),
            ["required"] = Edges(knowledge.Required),
            ["forbidden"] = Edges(knowledge.Forbidden),
        };
    }
}
