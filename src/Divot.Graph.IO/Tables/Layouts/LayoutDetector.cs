using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Options;

namespace Divot.Graph.IO.Tables.Layouts;

/// <summary>Finds a table's titles, header and row names in its first rows that are not blank.</summary>
internal static class LayoutDetector
{
    /// <summary>Enough for the table to outvote a long preamble.</summary>
    public const int SampleRows = 64;

    public static Layout Detect(List<Row> sample, ReadJob job)
    {
        var rows = sample.FindAll(row => !row.Hashed);
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                $"{job.Name} is empty: it holds no"
                + $" table{(job.Options.SkipLines > 0 ? " after the skipped lines" : "")}.");
        }

        int width = UsualWidth(rows);
        int titles = job.Options.SkipLines is null ? CountTitles(rows, width) : 0;
        string[]? joined = titles > 0 && job.Options.HasHeader != false ? Joined(rows[titles - 1], rows[titles]) : null;
        if (titles - (joined is null ? 0 : 1) is > 0 and var skipped)
        {
            job.Notes.Add(
                $"{job.Place(rows[0].Line)}: {Wording.Count(skipped, job.LineWord)} above the table skipped as a title."
                + " To choose yourself, use --skip-lines.");
        }

        var first = rows[titles];
        var body = rows.GetRange(titles + 1, rows.Count - titles - 1);
        bool startsWithText = !HeaderJudge.IsNumeric(body, 0);
        if (joined is not null)
            return new Layout(joined, first.Line, startsWithText);

        var comment = sample.FindLast(row => row.Hashed && row.Line < first.Line);
        if (job.Options.HasHeader != false && comment is not null && CommentNames(comment, width) is { } names
            && HeaderJudge.Judge(first, body) == HeaderVerdict.Data)
        {
            job.Notes.Add($"{job.Place(comment.Line)}: the columns' names were taken from this comment.");
            return new Layout(names, comment.Line, startsWithText);
        }

        if (job.Options.HasHeader ?? IsHeader(first, body, job))
            return new Layout(HeaderNames(first, body, width), first.Line, startsWithText);
        return new Layout(
            [.. Enumerable.Range(1, width).Select(number => $"V{number}")],
            titles > 0 ? rows[titles - 1].Line : 0,
            startsWithText);
    }

    /// <summary>The commonest number of cells; of equally common ones, the greatest.</summary>
    public static int UsualWidth(List<Row> rows)
    {
        int best = 0, bestCount = 0;
        foreach (var candidate in rows)
        {
            int count = 0;
            foreach (var row in rows)
                count += row.Count == candidate.Count ? 1 : 0;
            if (count > bestCount || (count == bestCount && candidate.Count > best))
                (best, bestCount) = (candidate.Count, count);
        }

        return best;
    }

    private static bool IsHeader(Row first, List<Row> body, ReadJob job)
    {
        switch (HeaderJudge.Judge(first, body))
        {
            case HeaderVerdict.Header when body.Count > 0
                && Enumerable.Range(0, first.Count).Any(i => first.IsNumber(i) && !first.IsQuoted(i)):
                job.Notes.Add(
                    $"{job.Place(first.Line)} holds numbers, but was taken for the header. If it is data,"
                    + " use --header no.");
                return true;
            case HeaderVerdict.Header:
                return true;
            case HeaderVerdict.Data:
                job.Notes.Add(
                    $"{job.Name} has no header, so its columns are named V1, V2 and so on."
                    + $" If {job.LineWord} {first.Line} is one, use --header yes.");
                return false;
            default:
                string cells = Wording.Names(Enumerable.Range(0, first.Count).Select(i => first[i].ToString()));
                throw new InvalidInputException(
                    $"{job.Place(first.Line)} could be a header or data: it holds {cells}."
                    + " Say which with --header yes or --header no.");
        }
    }

    /// <summary>Titles are the narrow rows above a full header, or lone words above a table without one.</summary>
    private static int CountTitles(List<Row> rows, int width)
    {
        int full = 0;
        foreach (var row in rows)
            full = row.Count == width ? Math.Max(full, row.Filled) : full;

        int titles = 0;
        for (int i = 0; i < rows.Count - 1; i++)
        {
            var row = rows[i];
            bool wider = i > 0 && (row.Filled > rows[i - 1].Filled || row.Count != rows[i - 1].Count);
            bool namesAll = row.Filled >= Math.Max(full - 1, Math.Min(full, 2));
            if (wider && namesAll && IsWordy(row)
                && HeaderJudge.Judge(row, rows.GetRange(i + 1, rows.Count - i - 1)) == HeaderVerdict.Header)
            {
                titles = i;
            }
            else if (titles == i && row.Filled == 1 && full > 2 && row.IsWord(0))
            {
                titles++;
            }

            // A header may lack only the name of its row labels.
            bool complete = row.Filled == full || (namesAll && row[0].IsEmpty);
            if (row.Count == width && (complete || (row.Filled > full / 2 && row.IsNumber(0))))
                break;
        }

        return titles;
    }

    /// <summary>
    /// The names of a header of two rows, in which each upper name reaches to the next. Null unless the lower ones
    /// repeat, and the upper ones tell them apart.
    /// </summary>
    private static string[]? Joined(Row upper, Row lower)
    {
        string[] own = [.. Enumerable.Range(0, lower.Count).Select(i => lower[i].ToString())], names = [.. own];
        string over = "";
        for (int i = 0; i < names.Length; i++)
        {
            over = upper[i].IsEmpty ? over : upper[i].ToString();
            names[i] = $"{over} {own[i]}".Trim();
        }

        return own.Distinct().Count() < own.Length && names.Distinct().Count() == names.Length && upper.Filled > 1
            ? names
            : null;
    }

    private static bool IsWordy(Row row) => Enumerable.Range(0, row.Count).Count(row.IsWord) > row.Filled / 2;

    /// <summary>The header's names, matched to the rows where it has fewer or more cells for a known reason.</summary>
    private static string[] HeaderNames(Row header, List<Row> body, int width)
    {
        string[] names = new string[header.Count];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] =
                Formulas.Restore(header.IsQuoted(i) && !header[i].IsEmpty ? header.Verbatim(i) : header[i]).ToString();
        }

        if (names.Length > width && Array.TrueForAll(names[width..], name => name.Length == 0))
            return names[..width];
        if (names.Length != width - 1)
            return names;
        if (body.TrueForAll(row => row[width - 1].IsEmpty))
            return [.. names, ""];
        return HasRowNames(body) ? ["", .. names] : names;
    }

    /// <summary>
    /// R writes no header cell over its row names, which are words or whole numbers and never repeat.
    /// </summary>
    private static bool HasRowNames(List<Row> body) =>
        body.Count > 1
        && body.TrueForAll(row => row.IsQuoted(0) || row.IsWord(0) || !row[0].ContainsAnyExceptInRange('0', '9'))
        && body.DistinctBy(row => row[0].ToString()).Count() == body.Count;

    /// <summary>NumPy and others write the header as a comment.</summary>
    private static string[]? CommentNames(Row comment, int width)
    {
        string[] names = [.. Enumerable.Range(0, comment.Count).Select(i => comment[i].ToString())];
        string bare = names[0].TrimStart('#').TrimStart();
        if (bare.Length > 0)
            names[0] = bare;
        else if (names.Length == width + 1)
            names = names[1..];
        return names.Length == width && !Array.Exists(names, name => NumberText.TryParse(name, out _)) ? names : null;
    }
}
