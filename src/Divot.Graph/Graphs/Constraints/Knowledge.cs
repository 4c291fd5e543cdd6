namespace Divot.Graph;

/// <summary>
/// What is known before the data is seen: tiers, required edges and forbidden edges. Each method
/// returns a new instance. In a name that matches no column exactly, <c>*</c> stands for any text.
/// </summary>
public sealed class Knowledge
{
    internal Knowledge(IReadOnlyList<Tier> tiers, IReadOnlyList<GraphEdge> required, IReadOnlyList<GraphEdge> forbidden)
    {
        Tiers = tiers;
        Required = required;
        Forbidden = forbidden;
    }

    /// <summary>No knowledge: every edge is possible.</summary>
    public static Knowledge None { get; } = new([], [], []);

    internal IReadOnlyList<Tier> Tiers { get; }

    internal IReadOnlyList<GraphEdge> Required { get; }

    internal IReadOnlyList<GraphEdge> Forbidden { get; }

    /// <summary>Every name and wildcard, with repeats.</summary>
    internal IEnumerable<string> Names => Tiers.SelectMany(tier => tier.Variables)
        .Concat(Required.Concat(Forbidden).SelectMany(edge => new[] { edge.From, edge.To }));

    internal bool IsEmpty => Tiers.Count + Required.Count + Forbidden.Count == 0;

    /// <summary>Adds a tier after those so far. Its variables cannot cause those of earlier tiers.</summary>
    /// <param name="variables">The tier's variables.</param>
    /// <param name="forbidWithin">Whether edges inside the tier are forbidden too.</param>
    public Knowledge AddTier(IEnumerable<string> variables, bool forbidWithin = false)
    {
        ArgumentNullException.ThrowIfNull(variables);
        return new([.. Tiers, new Tier([.. variables.Select(Checked)], forbidWithin)], Required, Forbidden);
    }

    /// <summary>Requires an edge, whatever the tests say.</summary>
    /// <param name="cause">The edge's cause.</param>
    /// <param name="effect">The edge's effect.</param>
    public Knowledge Require(string cause, string effect) => new(Tiers, [.. Required, Edge(cause, effect)], Forbidden);

    /// <summary>Forbids an edge. The opposite edge stays possible.</summary>
    /// <param name="cause">The edge's cause.</param>
    /// <param name="effect">The edge's effect.</param>
    public Knowledge Forbid(string cause, string effect) => new(Tiers, Required, [.. Forbidden, Edge(cause, effect)]);

    /// <summary>Says that two columns are not linked: it forbids the edge both ways.</summary>
    /// <param name="first">One of them.</param>
    /// <param name="second">The other.</param>
    public Knowledge Drop(string first, string second) => Forbid(first, second).Forbid(second, first);

    /// <summary>Says that no other column causes this one, as for age or a randomised dose.</summary>
    /// <param name="variable">The variable.</param>
    public Knowledge Exogenous(string variable) => Forbid("*", variable);

    /// <summary>Says that this column causes no other, as for an outcome that was measured last.</summary>
    /// <param name="variable">The variable.</param>
    public Knowledge Sink(string variable) => Forbid(variable, "*");

    /// <summary>This knowledge and some more, whose tiers take the place of these if it has any.</summary>
    internal Knowledge And(Knowledge more) => new(
        more.Tiers.Count > 0 ? more.Tiers : Tiers,
        [.. Required.Union(more.Required)],
        [.. Forbidden.Union(more.Forbidden)]);

    private static GraphEdge Edge(string cause, string effect) => new(Checked(cause), Checked(effect));

    private static string Checked(string name) =>
        string.IsNullOrWhiteSpace(name) ? throw new InvalidInputException("A name in the knowledge is empty.") : name;

    /// <summary>A tier, with the number that its file gave it, if any.</summary>
    internal sealed record Tier(IReadOnlyList<string> Variables, bool ForbidWithin, int? Number = null)
    {
        /// <summary>Whether it has no direct effect on any tier beyond the one with the next number.</summary>
        public bool OnlyCausesNext { get; init; }
    }
}
