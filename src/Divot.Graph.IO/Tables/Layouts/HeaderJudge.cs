using Divot.Graph.IO.Tables.Cells;

namespace Divot.Graph.IO.Tables.Layouts;

internal enum HeaderVerdict
{
    Header,
    Data,
    Unclear,
}

/// <summary>Tells a header from a first row of data by how it differs from the rows under it.</summary>
internal static class HeaderJudge
{
    /// <summary>Fewer numbers than this can count upwards by chance.</summary>
    private const int ShortestRun = 3;

    public static HeaderVerdict Judge(Row first, List<Row> body)
    {
        if (body.Count == 0)
            return HeaderVerdict.Header;

        // Under a header that lacks a cell for the row names, the columns are one further right.
        int shift = body[0].Count == first.Count + 1 && !body.TrueForAll(row => row[first.Count].IsEmpty) ? 1 : 0;
        int words = 0, recurring = 0, texts = 0, fractional = 0, quoted = 0;
        var numbers = new List<string>();
        for (int i = 0; i < first.Count; i++)
        {
            int column = i + shift;
            if (!IsNumeric(body, column))
            {
                texts += first.IsWord(i) ? 1 : 0;
                recurring += first.IsWord(i) && Recurs(first[i], body, column) ? 1 : 0;
            }
            else if (first.IsWord(i))
            {
                words++;
            }
            else if (first.IsNumber(i))
            {
                numbers.Add(first[i].ToString());
                quoted += first.IsQuoted(i) && !body.Exists(row => row.IsQuoted(column) && row.IsNumber(column))
                    ? 1
                    : 0;
                fractional += body.TrueForAll(row => !IsWhole(row[column])) ? 1 : 0;
            }
        }

        // Quoted numbers over bare ones are names.
        if (numbers.Count == quoted)
            return words + quoted > 0 || recurring * 2 <= texts ? HeaderVerdict.Header : HeaderVerdict.Data;
        return JudgeWithNumbers(
            numbers, words, overFractions: fractional == numbers.Count && body.Count >= ShortestRun);
    }

    /// <summary>Whether numbers outnumber words in a column.</summary>
    public static bool IsNumeric(List<Row> rows, int column)
    {
        int balance = 0;
        foreach (var row in rows)
            balance += row.IsNumber(column) ? 1 : row.IsWord(column) ? -1 : 0;
        return balance > 0;
    }

    /// <summary>
    /// Columns are named by numbers too: pandas counts them from zero, and others are years or wavelengths.
    /// </summary>
    private static HeaderVerdict JudgeWithNumbers(List<string> numbers, int words, bool overFractions)
    {
        bool couldBeNames = numbers.TrueForAll(number => IsWhole(number))
            && new HashSet<string>(numbers).Count == numbers.Count;
        if (words > 0)
            return couldBeNames && words >= numbers.Count ? HeaderVerdict.Header : HeaderVerdict.Unclear;
        if (!couldBeNames || numbers.Count < 2)
            return HeaderVerdict.Data;

        long[] values = [.. numbers.Select(number => long.TryParse(number, null, out long value) ? value : -1)];
        bool countsUp = values.Select((value, i) => value - i).Distinct().Count() == 1;
        if (overFractions)
            return countsUp && values[0] <= 1 ? HeaderVerdict.Header : HeaderVerdict.Unclear;
        return countsUp && values.Length >= ShortestRun ? HeaderVerdict.Unclear : HeaderVerdict.Data;
    }

    private static bool IsWhole(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    private static bool Recurs(ReadOnlySpan<char> text, List<Row> body, int column)
    {
        foreach (var row in body)
        {
            if (row[column].SequenceEqual(text))
                return true;
        }

        return false;
    }
}
