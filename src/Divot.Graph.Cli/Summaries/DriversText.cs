using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of drivers.</summary>
internal static class DriversText
{
    public static void Write(DriversResult result, TextWriter writer)
    {
        writer.WriteLine(InertText.Of($"{result.Question()}?"));
        writer.WriteLine(InertText.Of(result.Headline()));
        if (result.Drivers.Count > 0)
        {
            var table = new TextTable("column", "today", "set to", "change", "95% interval", "rests on unsure arrows");
            foreach (var driver in result.Drivers)
            {
                var (change, interval) = result.Figures(driver);
                table.Add(driver.Column, driver.From, driver.To, change, interval, driver.UnsureArrows());
            }

            writer.WriteLine();
            table.Write(writer);
            writer.Paragraph(DriverWords.IntervalMeaning);
        }

        if (result.Bystanders.Count > 0)
        {
            writer.Paragraph($"{DriverWords.Apart}:");
            var table = new TextTable("", "");
            foreach (var bystander in result.Bystanders)
                table.Add(bystander.Column, result.Why(bystander));
            table.Write(writer);
        }

        if (result.Unrelated.Count > 0)
            writer.Paragraph($"No link found: {string.Join(", ", result.Unrelated)}");
    }
}
