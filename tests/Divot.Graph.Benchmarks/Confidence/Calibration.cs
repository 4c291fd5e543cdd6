using System.Text;
using static Divot.Graph.Benchmarks.Support.MarkdownTable;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>What was said of an edge whose truth is known.</summary>
internal sealed record Call(double Confidence, bool IsDecided, bool IsRight);

/// <summary>Sets the confidence of some calls against how often they are right.</summary>
internal static class Calibration
{
    public static readonly string[] Headings =
        ["judged", "right", "90% or surer", "of those, right", "decided", "of those, right", "miscalibration"];

    private const double Sure = 0.9;

    /// <summary>The calls are cut into this many bins of equal size.</summary>
    private const int Bins = 5;

    public static string[] Cells(Call[] calls)
    {
        Call[] sure = Array.FindAll(calls, call => call.Confidence >= Sure);
        Call[] decided = Array.FindAll(calls, call => call.IsDecided);
        static string Right(Call[] some) => Percent(some.Count(call => call.IsRight), some.Length);
        double gap = Binned(calls, Bins).Select(bin => Math.Abs(bin.Stated - bin.Right)).DefaultIfEmpty().Average();
        return
        [
            $"{calls.Length:N0}", Right(calls), Percent(sure.Length, calls.Length), Right(sure),
            Percent(decided.Length, calls.Length), Right(decided), $"{gap:F3}",
        ];
    }

    /// <summary>An SVG of twice as many bins, each with its 95% interval.</summary>
    public static string Plot(Call[] calls)
    {
        static double X(double share) => 60 + 600 * (share - 0.4);
        static double Y(double share) => 380 - 600 * (Math.Clamp(share, 0.4, 1) - 0.4);
        var svg = new StringBuilder("""
            <svg xmlns="http://www.w3.org/2000/svg" width="450" height="430" font-family="sans-serif" font-size="13">
            <rect width="450" height="430" fill="#fff"/>
            <text x="240" y="420" text-anchor="middle">confidence</text>
            <text transform="translate(16 200) rotate(-90)" text-anchor="middle">arrows that are right</text>
            <path d="M60 380L420 20" stroke="#5d6977" stroke-dasharray="4 4"/>

            """);
        foreach (double tick in Enumerable.Range(4, 7).Select(tenth => tenth / 10.0))
        {
            svg.AppendLine(null, $"""
                <path d="M{X(tick):F0} 20V380M60 {Y(tick):F0}H420" stroke="#e3e7eb"/>
                <text x="{X(tick):F0}" y="398" text-anchor="middle">{tick:0%}</text>
                <text x="54" y="{Y(tick) + 4:F0}" text-anchor="end">{tick:0%}</text>
                """);
        }

        foreach (var (stated, right, count) in Binned(calls, 2 * Bins))
        {
            double reach = 1.96 * Math.Sqrt(right * (1 - right) / count);
            svg.AppendLine(null, $"""
                <path d="M{X(stated):F0} {Y(right - reach):F0}V{Y(right + reach):F0}" stroke="#1f5fa8"/>
                <circle cx="{X(stated):F0}" cy="{Y(right):F0}" r="4" fill="#1f5fa8"/>
                """);
        }

        return svg.Append("</svg>\n").ToString();
    }

    private static IEnumerable<(double Stated, double Right, int Count)> Binned(Call[] calls, int bins) => calls
        .OrderBy(call => call.Confidence)
        .Index()
        .GroupBy(call => call.Index * bins / calls.Length, call => call.Item)
        .Select(bin =>
            (bin.Average(call => call.Confidence), bin.Average(call => call.IsRight ? 1.0 : 0), bin.Count()));
}
