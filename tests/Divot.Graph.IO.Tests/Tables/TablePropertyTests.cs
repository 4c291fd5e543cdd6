using System.Globalization;
using System.Text;
using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.Screening;
using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

public class TablePropertyTests
{
    private static readonly string[] Names =
        [
            "6/4.5", "dose[mg]", "a \"b\"", "node", "温度", "=1+1", "'=1", "'x", "-x", "@a", "<b>", "#n", "a,b", "a;b",
            " pad ", "two\nlines", "12", "1.5", "1,5", "NA", "sep=;", "a\tb", "---",
        ];

    private static readonly string[] Scraps =
        [
            ",", ";", "\t", " ", "|", "\n", "\r", "\"", "#", ".", "-", "%", "$", "(", ")", "e", "1", "234", "1e308",
            "NA", "x", "é", "😀", "\uFEFF", "Total", "sep=", "'", "*", "//", "\\",
        ];

    private readonly RandomStream _random = new(7);

    [Fact]
    public void Written_tables_read_back_exactly()
    {
        for (int trial = 0; trial < 1000; trial++)
        {
            string[] names = [.. Names];
            _random.Shuffle<string>(names);
            var table = new Table(names[..(2 + _random.NextIndex(3))].Select((name, index) => index < 2
                ? Column.FromNumbers(name, Enumerable.Range(0, 12).Select(_ => AnyNumber()))
                : Column.FromText(
                    name, Enumerable.Range(0, 12).Select(_ => Pick(["=A1", "a,b", "x \"y\"", "#1", "north", null])))));

            Assert.Equal(table.Show(), Read(Csv(table)).Show());
        }
    }

    [Fact]
    public void Formulas_are_written_as_text() =>
        Assert.Equal(
            "\"'=1+1\",b\n-1,\"'@x\"\n",
            Csv(new Table(Column.FromNumbers("=1+1", [-1]), Column.FromText("b", ["@x"]))));

    [Fact]
    public void Numbers_parse_as_the_runtime_parses_them()
    {
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = (_random.NextNormal() * Math.Pow(10, _random.NextIndex(20) - 8)).ToString(
                Pick(["R", "G6", "F3", "F9", "E4", "N2"]), CultureInfo.InvariantCulture);
            double expected = double.Parse(text, CultureInfo.InvariantCulture);
            string swapped = string.Concat(text.Select(c => c switch { '.' => ',', ',' => '.', _ => c }));

            Assert.True(NumberText.TryParse(text, out var number) & NumberText.TryParse(swapped, out var european));
            Assert.Equal((expected, expected), (number.Value, european.Value));
        }
    }

    [Fact]
    public void How_the_bytes_arrive_changes_nothing()
    {
        string text = "é,温\r\n" + string.Concat(Enumerable.Range(0, 400).Select(i => $"{i}.5,\"😀\r\n{i % 3}\"\r\n"));
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
            Assert.All([1, 2, 3, 7], most =>
                Assert.Equal(Read(text).Show(), TableFile.Read(new Pipe(bytes, most), "t").Show()));
        }
    }

    [Fact]
    public void Any_text_gives_a_screened_table_or_a_named_error()
    {
        string table = "a,b,c\n"
            + string.Concat(Enumerable.Range(0, 14).Select(i => $"{i * i}.5,{i % 4},{"xy"[i % 2]}\n"));
        AssertSurvives(table, text =>
            TableScreening.Screen(Read(text), new Dictionary<string, ColumnType>(), Workers.Single));
    }

    [Fact]
    public void Any_text_gives_rules_or_a_named_error() => AssertSurvives(
        "/knowledge\naddtemporal\n1* x \"a b\"\n2 y*\nforbiddirect\nx y1\nrequiredirect\ny1 y2\n",
        text => KnowledgeResolver.Resolve(KnowledgeFile.Parse(text), ["x", "y1", "y2"], ["a b"], []));

    private static string Csv(Table table)
    {
        var writer = new StringWriter();
        TableFile.WriteCsv(table, writer);
        return writer.ToString();
    }

    /// <summary>Mutates good text, or builds on none, and wants both outcomes to occur.</summary>
    private void AssertSurvives(string good, Action<string> use)
    {
        const int Trials = 3000;
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = trial % 3 == 0 ? "" : good;
            for (int edits = _random.NextIndex(text.Length == 0 ? 40 : 5); edits > 0; edits--)
            {
                int at = _random.NextIndex(text.Length + 1);
                text = text[..at] + Pick(Scraps) + text[Math.Min(text.Length, at + _random.NextIndex(2))..];
            }

            var fault = Record.Exception(() => use(text));
            Assert.True(fault is null or InvalidInputException, $"{text}\n{fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, Trials / 10, Trials * 9 / 10);
    }

    private string Pick(string[] choices) => choices[_random.NextIndex(choices.Length)];

    private double AnyNumber() => _random.NextIndex(5) switch
    {
        0 => double.NaN,
        1 => _random.NextIndex(2000),
        2 => Math.Round(10 * _random.NextNormal(), 3),
        _ => _random.NextNormal() * Math.Pow(10, _random.NextIndex(600) - 300),
    };
}
