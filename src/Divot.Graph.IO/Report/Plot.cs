using System.Text;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>A small plot as inline SVG. Its look comes from the report's style sheet.</summary>
internal sealed class Plot(Axis x, Axis y, int width, int height)
{
    private const int Top = 6;
    private const int Right = 14;
    private const int Bottom = 38;
    private const int TickLength = 12;

    private readonly int _left = 26
        + (int)y.Ticks.Select(tick => Lettering.Width(Lettering.Shorten(tick.Label, TickLength), Lettering.LabelSize))
            .Append(12)
            .Max();
    private readonly StringBuilder _marks = new();
    private int _hidden;

    /// <summary>
    /// Draws every <paramref name="stride"/>-th row. Rows at a level are spread out, or they would hide each other.
    /// </summary>
    public Plot Points(double[] xs, double[] ys, int stride)
    {
        _marks.Append("<path class=\"points\" d=\"");
        for (int i = 0; i < xs.Length; i += stride)
        {
            if (x.Holds(xs[i]) && y.Holds(ys[i]))
            {
                _marks.Append(
                    Invariant($"M{X(xs[i] + Spread(x, i * 0.7549)):0} {Y(ys[i] + Spread(y, i * 0.5698)):0}h0"));
            }
            else if (double.IsFinite(xs[i]) && double.IsFinite(ys[i]))
            {
                _hidden++;
            }
        }

        _marks.Append("\"/>");
        return this;
    }

    public Plot Line(IEnumerable<double> xs, IEnumerable<double> ys, string style)
    {
        var points = xs.Zip(ys).Where(point => x.Holds(point.First) && y.Holds(point.Second)).ToList();
        var steps = points.Select((point, i) => x.HasLevels
            ? Invariant($"M{X(point.First - 0.35):0} {Y(point.Second):0.#}H{X(point.First + 0.35):0}")
            : Invariant($"{(i == 0 ? 'M' : 'L')}{X(point.First):0.#} {Y(point.Second):0.#}"));
        _marks.Append("<path class=\"").Append(style).Append("\" d=\"").AppendJoin("", steps).Append("\"/>");
        return this;
    }

    public Plot Columns(double[] xs, double[] heights)
    {
        double gap = xs.Zip(xs.Skip(1), (a, b) => X(b) - X(a)).DefaultIfEmpty(width).Min();
        var steps = xs.Zip(heights).Where(bar => x.Holds(bar.First))
            .Select(bar => Invariant($"M{X(bar.First):0.#} {Y(0):0.#}V{Y(bar.Second):0.#}"));
        _marks.Append(Invariant($"<path class=\"columns\" stroke-width=\"{Math.Clamp(0.8 * gap, 1, 18):0.#}\" d=\""))
            .AppendJoin("", steps).Append("\"/>");
        return this;
    }

    public string ToSvg()
    {
        int floor = height - Bottom, edge = width - Right;
        string grid = string.Concat(
            x.Ticks.Select(tick => Invariant($"M{X(tick.Value):0} {Top}V{floor}"))
                .Concat(y.Ticks.Select(tick => Invariant($"M{_left} {Y(tick.Value):0}H{edge}"))));
        int room = Math.Clamp((edge - _left) / 6 / Math.Max(x.Ticks.Count, 1), 4, 2 * TickLength);
        string title = Markup.Escape($"{y.Title} against {x.Title}");
        string[] parts =
        [
            $"""<svg class="plot" viewBox="0 0 {width} {height}" role="img" aria-label="{title}">""",
            $"""<path class="grid" d="{grid}"/><path class="frame" d="M{_left} {Top}V{floor}H{edge}"/>""",
            _marks.ToString(),
            .. x.Ticks.Select(tick => Text(
                Invariant($"x=\"{X(tick.Value):0}\" y=\"{floor + 14}\""),
                tick.Label,
                x.HasLevels ? room : 2 * TickLength)),
            .. y.Ticks.Select(tick => Text(
                Invariant($"class=\"end\" x=\"{_left - 4}\" y=\"{Y(tick.Value) + 4:0}\""), tick.Label, TickLength)),
            Text($"class=\"name\" x=\"{(_left + edge) / 2}\" y=\"{height - 6}\"", x.Title, width / 8),
            Text($"class=\"name\" transform=\"translate(12 {floor / 2}) rotate(-90)\"", y.Title, floor / 7),
            _hidden > 0 ? $"""<text class="end" x="{edge}" y="{Top + 10}">{_hidden} off the scale</text>""" : "",
            "</svg>",
        ];
        return string.Concat(parts);
    }

    private static string Text(string attributes, string text, int length) =>
        $"<text {attributes}>{Markup.Escape(Lettering.Shorten(text, length))}</text>";

    /// <summary>
    /// The fractional parts of multiples of an irrational number fill a band evenly, without a random stream.
    /// </summary>
    private static double Spread(Axis axis, double multiple) => axis.Spacing / 2 * (multiple % 1 - 0.5);

    private double X(double value) => _left + x.Share(value) * (width - Right - _left);

    private double Y(double value) => Top + (1 - y.Share(value)) * (height - Bottom - Top);
}
