using Divot.Graph.Export;
using Microsoft.Msagl.Core.Geometry;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Drawing;

/// <summary>
/// How an edge is drawn. Line and arrowhead tell the kinds apart, the width shows strength, and the darkness belief.
/// </summary>
internal readonly record struct EdgePen(
    EdgeStatus Status, bool PoorFit, double? Strength = null, Prominence? Belief = null)
{
    public const string Ink = "#26323f";

    /// <summary>For an edge without a strength.</summary>
    private const double PlainWidth = 1.4;

    /// <summary>The gap that makes the double line of an edge that knowledge fixes.</summary>
    private const double DoubleGap = 1.6;

    public string Colour => Belief?.Colour() ?? (Status == EdgeStatus.Hidden ? "#5d6977" : Ink);

    /// <summary>The palest lines are too pale to write in.</summary>
    private string TextColour => PoorFit ? "#b3400b" : Belief > Prominence.Believable ? "#56626f" : Colour;

    private double Width => (Strength is { } strength ? EdgeLooks.LineWidth(strength) : PlainWidth)
        + (Status == EdgeStatus.FixedByKnowledge ? DoubleGap : 0);

    public string Line(string path)
    {
        string Stroke(string colour, double width, string more = "") =>
            Invariant($"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:0.#}"{more}/>""");
        return Status switch
        {
            EdgeStatus.Undecided => Stroke(Colour, Width, Invariant($" stroke-dasharray=\"{4 + Width:0.#} 4\"")),
            EdgeStatus.Hidden => Stroke(Colour, Width, " stroke-dasharray=\"1 3\""),
            EdgeStatus.FixedByKnowledge => Stroke(Colour, Width) + Stroke("#fff", DoubleGap),
            _ => Stroke(Colour, Width),
        };
    }

    /// <summary>The head stands out a little on each side of the line, however wide that is.</summary>
    public string Head(Point start, Point tip)
    {
        var side = (tip - start).Rotate90Ccw() * ((2.8 + 0.7 * Width) / GraphLayout.ArrowLength);
        return $"""<path d="M{At(start + side)}L{At(tip)}L{At(start - side)}Z" """
            + $"""fill="{(PoorFit ? "#fff" : Colour)}" stroke="{Colour}" stroke-linejoin="round"/>""";
    }

    /// <summary>Text on a white patch, so that it can be read where lines cross.</summary>
    public string Label(string text, Point centre)
    {
        var (width, height) = LabelSize(text);
        return Invariant($"""<rect x="{centre.X - width / 2:0.#}" y="{centre.Y - height / 2:0.#}" """)
            + Invariant($"""width="{width:0.#}" height="{height}" fill="#fff" fill-opacity="0.95"/>""")
            + Invariant($"""<text x="{centre.X:0.#}" y="{centre.Y + 0.36 * height:0.#}" font-size="{height}" """)
            + $"""font-weight="{(PoorFit || Belief == Prominence.Believable ? "bold" : "normal")}" """
            + $"""text-anchor="middle" fill="{TextColour}">{text}</text>""";
    }

    /// <summary>The mark of a poor fit is larger where it stands alone, or it would be overlooked.</summary>
    public static (double Width, double Height) LabelSize(string text) =>
        text.Length == 1 ? (10, 17) : (Lettering.Width(text, Lettering.LabelSize), Lettering.LabelSize);

    public static string At(Point point) => Invariant($"{point.X:0.#} {point.Y:0.#}");
}
