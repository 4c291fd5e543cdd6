using Divot.Graph.Diagnostics;

namespace Divot.Graph.Constraints;

/// <summary>Turns named knowledge into <see cref="EdgeRules"/>, refusing what is unknown or contradictory.</summary>
internal sealed class KnowledgeResolver
{
    private const int NoTier = -1;

    private readonly Knowledge _knowledge;
    private readonly string[] _columns;
    private readonly KnowledgeNames _names;
    private readonly int[] _tierOf;

    /// <summary>Each required edge, with the rule that asks for it.</summary>
    private readonly Dictionary<(int Cause, int Effect), GraphEdge> _required = [];

    private KnowledgeResolver(Knowledge knowledge, string[] columns)
    {
        _knowledge = knowledge;
        _columns = columns;
        _names = new KnowledgeNames(knowledge, columns);
        _tierOf = [.. columns.Select(_ => NoTier)];
    }

    /// <param name="knowledge">The user's knowledge.</param>
    /// <param name="variables">The analysed columns; an index into this list is a variable's number.</param>
    /// <param name="leftOut">Columns of the table that take no part.</param>
    /// <param name="warnings">Receives a line for each rule that has no effect.</param>
    public static EdgeRules Resolve(
        Knowledge knowledge,
        IReadOnlyList<string> variables,
        IReadOnlyList<string> leftOut,
        ICollection<string> warnings)
    {
        int count = variables.Count;
        if (knowledge.IsEmpty)
            return EdgeRules.None(count);

        // Left-out columns are numbered last and checked like the rest: a contradiction stays one whatever is analysed.
        var resolver = new KnowledgeResolver(knowledge, [.. variables, .. leftOut]);
        resolver.AssignTiers();
        resolver.CollectRequired();
        resolver.RefuseForbiddenRequirements();
        resolver.RefuseCycles();
        resolver.WarnOfIdleRules(count, warnings);

        bool Analysed((int Cause, int Effect) edge) => edge.Cause < count && edge.Effect < count;
        var forbidden = knowledge.Forbidden.Distinct()
            .SelectMany(resolver._names.Pairs)
            .Where(Analysed)
            .Concat(EdgeRules.Pairs(count, resolver.TiersForbid));
        return new EdgeRules(count, resolver._required.Keys.Where(Analysed), forbidden);
    }

    /// <summary>
    /// Earlier knowledge and later knowledge together. Two sets of tiers make no one order, so the earlier set is spelt
    /// out as the edges that it forbids.
    /// </summary>
    public static Knowledge Join(Knowledge earlier, Knowledge later, string[] columns)
    {
        if (earlier.Tiers.Count == 0 || later.Tiers.Count == 0)
            return earlier.And(later);

        KnowledgeResolver first = new(earlier, columns), second = new(later, columns);
        first.AssignTiers();
        second.AssignTiers();
        var lost = EdgeRules.Pairs(
            columns.Length, (a, b) => a != b && first.TiersForbid(a, b) && !second.TiersForbid(a, b));
        return lost.Aggregate(earlier.And(later), (all, edge) => all.Forbid(columns[edge.Cause], columns[edge.Effect]));
    }

    private static string Describe(string verb, GraphEdge rule) => (verb, rule.From, rule.To) switch
    {
        ("forbid", "*", not "*") => $"nothing may change {Wording.Quote(rule.To)}",
        ("forbid", not "*", "*") => $"{Wording.Quote(rule.From)} may change nothing",
        _ => $"{verb} {Wording.Quote(rule.From)} -> {Wording.Quote(rule.To)}",
    };

    private static InvalidInputException Contradiction(string rules) =>
        new($"The knowledge contradicts itself: {rules}.");

    /// <summary>A column's own name settles its tier; wildcards place the columns that are left.</summary>
    private void AssignTiers()
    {
        foreach (bool wildcards in (ReadOnlySpan<bool>)[false, true])
        {
            int[] settled = [.. _tierOf];
            for (int tier = 0; tier < _knowledge.Tiers.Count; tier++)
            {
                var members = _knowledge.Tiers[tier].Variables.Where(name => _names.IsWildcard(name) == wildcards)
                    .SelectMany(name => _names[name]);
                foreach (int column in members.Where(column => settled[column] == NoTier))
                {
                    if (_tierOf[column] != NoTier && _tierOf[column] != tier)
                    {
                        throw Contradiction(
                            $"{Wording.Quote(_columns[column])} is in both {TierName(_tierOf[column])} and"
                            + $" {TierName(tier)}");
                    }

                    _tierOf[column] = tier;
                }
            }
        }
    }

    private string TierName(int tier) => $"tier {NumberOf(tier)}";

    private int NumberOf(int tier) => _knowledge.Tiers[tier].Number ?? tier + 1;

    private bool TiersForbid(int cause, int effect)
    {
        int from = _tierOf[cause], to = _tierOf[effect];
        if (from == NoTier || to == NoTier)
            return false;
        var tier = _knowledge.Tiers[from];
        return from == to
            ? tier.ForbidWithin
            : from > to || (tier.OnlyCausesNext && NumberOf(to) - NumberOf(from) > 1);
    }

    private void CollectRequired()
    {
        foreach (var rule in _knowledge.Required)
        {
            if (rule.From == rule.To && !_names.IsWildcard(rule.From))
                throw new InvalidInputException($"The knowledge forces a cycle: {Describe("require", rule)}.");
            foreach (var (cause, effect) in _names.Pairs(rule))
            {
                if (_required.TryGetValue((effect, cause), out var opposite))
                {
                    throw new InvalidInputException(
                        $"The knowledge forces a cycle: {Describe("require", opposite)} and"
                        + $" {Describe("require", rule)}.");
                }

                if (TiersForbid(cause, effect))
                    throw Contradiction($"{Describe("require", rule)}, but {DescribeTiers(cause, effect)}");
                _required.TryAdd((cause, effect), rule);
            }
        }
    }

    private string DescribeTiers(int cause, int effect)
    {
        var (from, to) = (_tierOf[cause], _tierOf[effect]);
        string placed = $"{Wording.Quote(_columns[cause])} is in {TierName(from)}";
        return from.CompareTo(to) switch
        {
            0 => $"{TierName(from)} holds {Wording.Names([_columns[cause], _columns[effect]])} and forbids edges"
                + " inside it",
            > 0 => $"{placed}, after {Wording.Quote(_columns[effect])} in {TierName(to)}",
            _ => $"{placed}, which can only cause the next, and {Wording.Quote(_columns[effect])} in {TierName(to)}",
        };
    }

    private void RefuseForbiddenRequirements()
    {
        if (_required.Count == 0)
            return;
        foreach (var rule in _knowledge.Forbidden.Distinct())
        {
            foreach (var edge in _names.Pairs(rule))
            {
                if (_required.TryGetValue(edge, out var requirement))
                    throw Contradiction($"{Describe("require", requirement)} and {Describe("forbid", rule)}");
            }
        }
    }

    /// <summary>
    /// Peels off columns whose required parents are gone. Any that remain have a parent that remains, which leads round
    /// a cycle.
    /// </summary>
    private void RefuseCycles()
    {
        var children = _required.Keys.ToLookup(edge => edge.Cause, edge => edge.Effect);
        var parents = _required.Keys.ToLookup(edge => edge.Effect, edge => edge.Cause);
        int[] waiting = [.. _columns.Select((_, column) => parents[column].Count())];
        var ready = new Stack<int>(Enumerable.Range(0, waiting.Length).Where(column => waiting[column] == 0));
        while (ready.TryPop(out int column))
        {
            foreach (int child in children[column].Where(child => --waiting[child] == 0))
                ready.Push(child);
        }

        int current = Array.FindIndex(waiting, count => count > 0);
        if (current < 0)
            return;

        var path = new List<int>();
        for (; !path.Contains(current); current = parents[current].First(parent => waiting[parent] > 0))
            path.Add(current);
        int[] cycle = [current, .. path.Skip(path.IndexOf(current)).Reverse()];
        var rules =
            cycle.Zip(cycle.Skip(1), (cause, effect) => Describe("require", _required[(cause, effect)])).Distinct();
        throw new InvalidInputException($"The knowledge forces a cycle: {Wording.List([.. rules])}.");
    }

    private void WarnOfIdleRules(int count, ICollection<string> warnings)
    {
        bool IsLeftOut(string name) => _names[name].All(column => column >= count);

        if (_knowledge.Tiers.Where(tier => tier.Variables.Count > 0).ToList() is [{ ForbidWithin: false }])
        {
            warnings.Add(
                "A single tier restricts nothing. To put its columns before all others, add the tier '*' after it, or"
                + " call them --exogenous.");
        }

        string[] tiered = [.. _knowledge.Tiers.SelectMany(tier => tier.Variables).Where(IsLeftOut).Distinct()];
        if (tiered.Length > 0)
            warnings.Add($"The tiers have no effect on {Wording.Names(tiered)}, left out of the analysis.");

        foreach (var (verb, rules) in new[] { ("require", _knowledge.Required), ("forbid", _knowledge.Forbidden) })
        {
            foreach (var rule in rules.Distinct())
            {
                if (Array.Find([rule.From, rule.To], IsLeftOut) is { } name)
                {
                    warnings.Add(
                        $"The rule ({Describe(verb, rule)}) has no effect:"
                        + $" {Wording.Quote(name)} is left out of the analysis.");
                }
                else if (!_names.Pairs(rule).Any())
                {
                    warnings.Add($"The rule ({Describe(verb, rule)}) has no effect: both ends are the same column.");
                }
            }
        }
    }
}
