namespace Divot.Graph.IO.Formats;

/// <summary>Reads what experiments act on: a CSV with the header <c>experiment,target</c>.</summary>
internal static class TargetsFile
{
    public static List<Intervention> Parse(string text)
    {
        List<CsvRow> rows = CsvGrid.Read(text.TrimStart('\uFEFF'));
        int Place(string heading) => rows.Count == 0
            ? -1
            : Array.FindIndex(rows[0].Cells, cell => cell.Trim().Equals(heading, StringComparison.OrdinalIgnoreCase));
        if ((Place("experiment"), Place("target")) is not ( >= 0 and var experiment, >= 0 and var target))
            throw new InvalidInputException("The targets need two columns, under the header 'experiment,target'.");

        List<Intervention> targets = [];
        foreach (var (line, cells) in rows.Skip(1))
        {
            if (cells.Length > rows[0].Cells.Length
                || cells.ElementAtOrDefault(experiment) is not { Length: > 0 } label)
            {
                throw GraphBuilder.Fault(line,
                    "expected an experiment and one target. Give each target a row of its own.");
            }

            if (cells.ElementAtOrDefault(target) is { Length: > 0 } column)
                targets.Add(new Intervention(CsvGrid.Name(label), CsvGrid.Name(column)));
        }

        return targets;
    }
}
