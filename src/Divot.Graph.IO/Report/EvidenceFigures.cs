using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>
/// Why an arrow won: each piece of evidence for and against it, and a plot of the one that counted most.
/// </summary>
internal static class EvidenceFigures
{
    /// <summary>Noise that depends this much more on the wrong parent shows it to the eye.</summary>
    private const double VisibleDivergence = 0.03;

    /// <summary>Chance alone seldom gives a lead of more standard errors.</summary>
    private const double ChanceLead = 2;

    public static string Write(CausalEdge edge, DiscoveryResult result, int stride)
    {
        if (edge.Weighing is not { } weighing)
            return "";

        var main = Weighing.Kinds[Array.IndexOf(weighing.Parts, weighing.Parts.Max())];
        var plots = edge.Plots?.Value;
        return Pieces(weighing) + main switch
        {
            ArrowEvidence.Design or ArrowEvidence.Values when plots is not null => Values(edge, plots, main),
            ArrowEvidence.Dependence => Dependence(edge, weighing),
            ArrowEvidence.Neighbours => Neighbours(edge, result),
            ArrowEvidence.Fit when edge.Decided && plots?.Noises.Value is var (forward, reverse)
                && reverse.Divergence > forward.Divergence + VisibleDivergence =>
                    Noises(edge, forward, reverse, stride),
            _ => Lead(weighing),
        };
    }

    private static string Pieces(Weighing weighing) => Html.Figure(
        "The evidence",
        "Points of confidence that each piece adds to an even 50%, or takes from it",
        Bars(
            Weighing.Kinds.Zip(weighing.Parts).OrderByDescending(piece => piece.Second).Select(piece =>
                (Subject(piece.First), piece.Second, Invariant($"{100 * piece.Second:+0;−0;0}"))),
            low: -0.5,
            high: 0.5));

    private static string Subject(ArrowEvidence kind) => kind switch
    {
        ArrowEvidence.Fit => "Which way fits better",
        ArrowEvidence.Design => "Which looks designed",
        ArrowEvidence.Values => "Which looks measured",
        ArrowEvidence.Dependence => "Which is better explained",
        _ => "Nearby arrows",
    };

    private static string Lead(Weighing weighing)
    {
        if (weighing.Course.Length == 0)
            return "";

        double[] shares =
            [.. Enumerable.Range(0, weighing.Course.Length + 1).Select(i => 100.0 * i / weighing.Course.Length)];
        double[] course = [0, .. weighing.Course], reach =
            [.. shares.Select(share => ChanceLead * Math.Sqrt(share / 100))];
        var plot = new Plot(
            new("% of the rows, in random order", shares),
            Axis.Spanning(
                "lead, in standard errors", Math.Min(course.Min(), -ChanceLead), Math.Max(course.Max(), ChanceLead)),
            340,
            240);
        return Html.Figure(
            "How much better this way fits",
            "A real lead climbs steadily out of the dashed lines, between which chance would keep it",
            plot.Line(shares, reach, "dashed").Line(shares, reach.Select(value => -value), "dashed")
                .Line(shares, course, "curve").ToSvg());
    }

    private static string Noises(CausalEdge edge, NoiseEvidence forward, NoiseEvidence reverse, int stride)
    {
        string Scatter(string parent, string title, NoiseEvidence noise) =>
            new Plot(new(parent, noise.Parent), new(title, noise.Noise), 340, 130)
                .Points(noise.Parent, noise.Noise, stride).ToSvg();

        return Html.Figure(
            "What is left unexplained, each way",
            "In the right direction it is an even band. Reversed, it changes from left to right",
            Scatter(edge.Cause, "this way", forward) + Scatter(edge.Effect, "reversed", reverse));
    }

    private static string Values(CausalEdge edge, EdgeEvidence plots, ArrowEvidence kind)
    {
        static string Spread(string name, Histogram counts, IReadOnlyList<string>? levels) =>
            new Plot(new(name, counts.Values.SelectMany(value => new[] { value, value }), levels),
                Axis.Spanning("rows", 0, counts.Rows.Max()), 340, 130)
                .Columns(counts.Values, counts.Rows).ToSvg();

        return Html.Figure(
            "The values of each",
            kind == ArrowEvidence.Design
                ? "A study fills the levels of a cause evenly, or repeats them"
                : "Outcomes tend to have finer values, heavier tails and more blanks",
            Spread(edge.Cause, plots.CauseValues, plots.CauseLevels)
                + Spread(edge.Effect, plots.EffectValues, plots.EffectLevels));
    }

    private static string Dependence(CausalEdge edge, Weighing weighing) => Html.Figure(
        "How well the other columns predict each",
        "As a correlation. The others tend to explain an outcome better than its cause",
        Bars(
            new[] { edge.Cause, edge.Effect }.Zip(
                weighing.Predicted, (name, r) => (Html.Name(name), r, Invariant($"{r:0.00}"))),
            low: 0,
            high: 1));

    private static string Neighbours(CausalEdge edge, DiscoveryResult result)
    {
        var others = result.Edges.Where(other => other.Lag == 0 && other != edge).ToList();
        (string Label, int Count)[] counts = [.. new[] { edge.Cause, edge.Effect }.SelectMany(name => new[]
        {
            ($"out of {Html.Name(name)}", others.Count(other => other.Cause == name)),
            ($"into {Html.Name(name)}", others.Count(other => other.Effect == name)),
        })];
        return Html.Figure(
            "The other arrows at its ends",
            "Arrows tend to lead out of a cause, and into an outcome",
            Bars(counts.Select(bar => (bar.Label, (double)bar.Count, Html.Whole(bar.Count).Html)), 0,
                Math.Max(1, counts.Max(bar => bar.Count))));
    }

    private static string Bars(IEnumerable<(string Label, double Value, string Text)> bars, double low, double high)
    {
        double At(double value) => 100 * (Math.Clamp(value, low, high) - low) / (high - low);
        var rows = bars.Select(bar => Invariant($"""
            <tr><th scope="row">{bar.Label}</th><td class="track"><i class="{(bar.Value < 0 ? "up" : "down")}"
            style="left: {At(Math.Min(0, bar.Value)):0.#}%; width: {Math.Abs(At(bar.Value) - At(0)):0.#}%"></i><i
            class="zero" style="left: {At(0):0.#}%"></i></td><td class="number">{bar.Text}</td></tr>
            """));
        return $"<table class=\"bars pieces\">{string.Concat(rows)}</table>";
    }
}
