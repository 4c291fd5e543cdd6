using Divot.Graph.Data;

namespace Divot.Graph.IO.Tables;

/// <summary>Finds a table's titles, header and row names in its first rows that are not blank.</summary>
internal static class LayoutDetector
{
    /// <summary>Enough for the table to outvote a long preamble.</summary>
    public const int SampleRows = 64;

    public static Layout Detect(List<Row> sample, ReadJob job)
    {
        var rows = sample.FindAll(row => !row.Hashed);
        if (rows.Count == 0)
            throw new InvalidInputException($"{job.Name} is empty: it holds no table{(job.Options.SkipLines > 0 ? " after the skipped lines" : "")}.");

        int width = UsualWidth(rows);
        int titles = job.Options.SkipLines is null ? CountTitles(rows, width) : 0;
        if (titles > 0)
            job.Notes.Add($"{job.Place(rows[0].Line)}: {Wording.Count(titles, job.LineWord)} above the table skipped as a title. To choose yourself, use --skip-lines.");

        var first = rows[titles];
        var body = rows.GetRange(titles + 1, rows.Count - titles - 1);
        bool startsWithText = !HeaderJudge.IsNumeric(body, 0);
        var comment = sample.FindLast(row => row.Hashed && row.Line < first.Line);
        if (job.Options.HasHeader != false && comment is not null && CommentNames(comment, width) is { } names && HeaderJudge.Judge(first, body) == HeaderVerdict.Data)
        {
            job.Notes.Add($"{job.Place(comment.Line)}: the columns' names were taken from this comment.");
            return new Layout(names, comment.Line, startsWithText);
        }

        if (job.Options.HasHeader ?? IsHeader(first, body, job))
            return new Layout(HeaderNames(first, body, width), first.Line, startsWithText);
        return new Layout([.. Enumerable.Range(1, width).Select(number => $"V{number}")], titles > 0 ? rows[titles - 1].Line : 0, startsWithText);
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
            case HeaderVerdict.Header:
                return true;
            case HeaderVerdict.Data:
                job.Notes.Add($"{job.Name} has no header, so its columns are named V1, V2 and so on. If {job.LineWord} {first.Line} is one, use --header yes.");
                return false;
            default:
                string cells = Wording.Names(Enumerable.Range(0, first.Count).Select(i => first[i].ToString()));
                throw new InvalidInputException($"{job.Place(first.Line)} could be a header or data: it holds {cells}. Say which with --header yes or --header no.");
        }
    }

    /// <summary>Titles are the narrow rows above a full header, or lone words above a table without one.</summary>
    private static int CountTitles(List<Row> rows, int width)
    {
        int full = 0;
        foreach (var row in rows)
            full = row.Count == width ? Math.Max(full, row.Filled) : full;

        int lone = 0;
        for (int i = 0; i < rows.Count - 1; i++)
        {
            var row = rows[i];
            bool namesAll = row.Filled >= Math.Max(full - 1, Math.Min(full, 2));
            if (i > 0 && namesAll && HeaderJudge.Judge(row, rows.GetRange(i + 1, rows.Count - i - 1)) == HeaderVerdict.Header && HasNoNumber(row))
            {
                if (row.Filled > rows[i - 1].Filled || row.Count != rows[i - 1].Count)
                    return i;
            }

            if (row.Count == width && row.Filled == full)
                break;
            if (lone == i && row.Filled == 1 && full > 2 && row.IsWord(0))
                lone++;
            else if (row.Count == width && row.Filled > full / 2 && !HasNoNumber(row))
                break;
        }

        return lone;
    }

    private static bool HasNoNumber(Row row)
    {
        for (int i = 0; i < row.Count; i++)
        {
            if (row.IsNumber(i) && !row.IsQuoted(i))
                return false;
        }

        return true;
    }

    /// <summary>The header's names, matched to the rows where it has fewer or more cells for a known reason.</summary>
    private static string[] HeaderNames(Row header, List<Row> body, int width)
    {
        string[] names = new string[header.Count];
        for (int i = 0; i < names.Length; i++)
            names[i] = Formulas.Restore(header.IsQuoted(i) && !header[i].IsEmpty ? header.Verbatim(i) : header[i]).ToString();

        if (names.Length > width && Array.TrueForAll(names[width..], name => name.Length == 0))
            return names[..width];
        if (names.Length != width - 1)
            return names;
        if (body.TrueForAll(row => row[width - 1].IsEmpty))
            return [.. names, ""];
        return HasRowNames(body) ? ["", .. names] : names;
    }

    /// <summary>R writes no header cell over its row names, which are words or whole numbers and never repeat.</summary>
    private static bool HasRowNames(List<Row> body) =>
        body.Count > 1
        && body.TrueForAll(row => row.IsQuoted(0) || row.IsWord(0) || !row[0].ContainsAnyExceptInRange('0', '9'))
        && body.DistinctBy(row => row[0].ToString()).Count() == body.Count;

    /// <summary>NumPy and others write the header as a comment.</summary>
    private static string[]? CommentNames(Row comment, int width)
    {
        string[] names = [.. Enumerable.Range(0, comment.Count).Select(i => comment[i].ToString())];
        names[0] = names[0].TrimStart('#').TrimStart();
        if (names.Length == width + 1 && names[0].Length == 0)
            names = names[1..];
        return names.Length == width && !Array.Exists(names, name => NumberText.TryParse(name, out _)) ? names : null;
    }
}
