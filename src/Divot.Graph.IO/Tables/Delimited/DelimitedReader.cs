using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Layouts;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Screening;

namespace Divot.Graph.IO.Tables.Delimited;

/// <summary>
/// Reads delimited text: finds the delimiter and the layout from the first lines, then streams the rest.
/// </summary>
internal static class DelimitedReader
{
    /// <summary>In order of preference: each turns up inside cells more often than the one before.</summary>
    private const string Delimiters = "\t;|, ";

    /// <summary>The sample ends early where lines are this long in all.</summary>
    private const int SampleLength = 1 << 20;

    /// <summary>Even the widest table is judged by a title, a header and a few rows.</summary>
    private const int FewestSampleRows = 5;

    public static Table Read(ByteSource input, ReadJob job)
    {
        var text = new TextSource(input, job.Name, job.Options.Encoding);
        var lines = new LineReader(text.Read, job.Name);
        while (lines.Line < job.Options.SkipLines && lines.TryRead(out _))
            job.Cancellation.ThrowIfCancellationRequested();

        char? declared = ReadDeclaration(lines);
        char delimiter = job.Options.Delimiter ?? declared ?? DetectDelimiter(lines, job.Name);
        var sample = Sample(lines, delimiter, job.Name, out string? fault);
        if (fault is not null)
            throw new InvalidInputException(fault);

        RefuseTriangle(sample, job.Name);
        var assembler = new TableAssembler(LayoutDetector.Detect(sample, job), job, delimiter);
        lines.Unmark();
        var splitter = new RowSplitter(lines, delimiter);
        while (splitter.Read() is { } row)
            assembler.Add(row);
        if (splitter.Fault is not null)
            throw new InvalidInputException(splitter.Fault.In(job.Name));

        if (text.AssumedCodePage)
        {
            job.Notes.Add(
                $"{job.Name} is not UTF-8 and was read as Windows-1252. If names look wrong,"
                + " name its encoding (--encoding).");
        }

        return assembler.Finish();
    }

    /// <summary>Tetrad and LISREL write covariances with one number more on each line.</summary>
    private static void RefuseTriangle(List<Row> sample, string name)
    {
        // The number of cases and the names may stand above the triangle.
        const int HeadRows = 2, FewestSteps = 3;
        int start = sample.FindLastIndex(row => row.Filled == 1);
        if (start is >= 0 and <= HeadRows && sample.Count - start >= FewestSteps
            && sample.Skip(start).Index().All(step =>
                step.Item.Count == step.Index + 1 && step.Item.IsNumber(step.Index)))
        {
            throw new InvalidInputException(
                $"{name} is the triangle of a correlation or covariance matrix. {MatrixShape.Advice}");
        }
    }

    /// <summary>Takes Excel's <c>sep=;</c> line, if there is one, and marks where the rest begins.</summary>
    private static char? ReadDeclaration(LineReader lines)
    {
        lines.Mark();
        if (lines.TryRead(out var first)
            && first.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not '"' and var declared])
        {
            lines.Mark();
            return declared;
        }

        lines.Rewind();
        return null;
    }

    private static List<Row> Sample(LineReader lines, char delimiter, string name, out string? fault)
    {
        var splitter = new RowSplitter(lines, delimiter);
        var rows = new List<Row>();
        int plain = 0;
        while (plain < LayoutDetector.SampleRows && lines.SinceMark < (plain < FewestSampleRows ? 4 : 1) * SampleLength
            && splitter.Read() is { } row)
        {
            if (row.IsBlank)
                continue;
            rows.Add(row.Copy());
            plain += row.Hashed ? 0 : 1;
        }

        fault = splitter.Fault?.In(name);
        lines.Rewind();
        return rows;
    }

    private static char DetectDelimiter(LineReader lines, string name)
    {
        char best = ',';
        double bestScore = double.NegativeInfinity;
        foreach (char delimiter in Delimiters)
        {
            var rows = Sample(lines, delimiter, name, out string? fault).FindAll(row => !row.Hashed);
            double score = Score(rows);
            if (fault is not null && score > double.NegativeInfinity)
                score -= 1.0 / rows.Count;
            if (score > bestScore)
                (best, bestScore) = (delimiter, score);
        }

        return best;
    }

    /// <summary>
    /// The right delimiter gives rows of one width, cells that are numbers, and no cells with another delimiter in
    /// them.
    /// </summary>
    private static double Score(List<Row> rows)
    {
        int width = LayoutDetector.UsualWidth(rows);
        if (width < 2)
            return double.NegativeInfinity;

        double regular = 0, merit = 0;
        foreach (var row in rows)
        {
            if (row.Count != width)
                continue;
            regular++;
            for (int i = 0; i < width; i++)
                merit += row.IsNumber(i) ? 1 : !row.IsQuoted(i) && row[i].ContainsAny(Delimiters.AsSpan(..^1)) ? -1 : 0;
        }

        return (regular + merit / width) / rows.Count;
    }
}
