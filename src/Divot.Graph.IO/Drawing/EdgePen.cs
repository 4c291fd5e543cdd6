using Divot.Graph.Export;
using Microsoft.Msagl.Core.Geometry;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Drawing;

/// <summary>How a kind of edge is drawn. Line and arrowhead tell the kinds apart; colour only helps.</summary>
internal readonly record struct EdgePen(EdgeStatus Status, bool PoorFit)
{
    public const string Ink = "#26323f";

    public string Colour => PoorFit ? "#b3400b" : Status is EdgeStatus.Undecided or EdgeStatus.Hidden ? "#5d6977" : Ink;

    public string Line(string path)
    {
        string style = Status switch
        {
            EdgeStatus.Undecided => """stroke-width="1.4" stroke-dasharray="5 4" """,
            EdgeStatus.Hidden => """stroke-width="1.2" stroke-dasharray="1 3" """,
            EdgeStatus.FixedByKnowledge => """stroke-width="3.6" """,
            _ => """stroke-width="1.4" """,
        };
        return $"""<path d="{path}" fill="none" stroke="{Colour}" {style}/>""";
    }

    public string Head(Point start, Point tip)
    {
        var side = (tip - start).Rotate90Ccw() * (Status == EdgeStatus.FixedByKnowledge ? 0.5 : 0.36);
        return $"""<path d="M{At(start + side)}L{At(tip)}L{At(start - side)}Z" fill="{(PoorFit ? "#fff" : Colour)}" stroke="{Colour}" stroke-linejoin="round"/>""";
    }

    /// <summary>Text on a white patch, so that it can be read where lines cross.</summary>
    public string Label(string text, Point centre)
    {
        var (width, height) = LabelSize(text);
        return Invariant(
            $"""<rect x="{centre.X - width / 2:0.#}" y="{centre.Y - height / 2:0.#}" width="{width:0.#}" height="{height}" fill="#fff" fill-opacity="0.85"/>""")
            + Invariant(
                $"""<text x="{centre.X:0.#}" y="{centre.Y + 0.36 * height:0.#}" font-size="{height}" font-weight="{(PoorFit ? "bold" : "normal")}" text-anchor="middle" fill="{Colour}">{text}</text>""");
    }

    /// <summary>The mark of a poor fit is larger where it stands alone, or it would be overlooked.</summary>
    public static (double Width, double Height) LabelSize(string text) =>
        text.Length == 1 ? (10, 17) : (Lettering.Width(text, Lettering.LabelSize), Lettering.LabelSize);

    public static string At(Point point) => Invariant($"{point.X:0.#} {point.Y:0.#}");
}
