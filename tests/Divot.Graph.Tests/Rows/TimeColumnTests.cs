using System.Globalization;
using Divot.Graph.Rows;

namespace Divot.Graph.Tests.Rows;

public class TimeColumnTests
{
    [Theory]
    [InlineData("11.1990|12.1990|01.1991", 1)]
    [InlineData("199011|199012|199101", 1)]
    [InlineData("1990.11|1990.12|1991.01", 1)]
    [InlineData("Nov-1990|Dec-1990|Jan-1991", 1)]
    [InlineData("11/1990|12/1990|01/1991", 1)]
    [InlineData("1950Q3|1950Q4|1951Q1", 3)]
    [InlineData("2018-W51|2018-W52|2019-W01", 7 * 86400)]
    [InlineData("30122022|31122022|01012023", 86400)]
    [InlineData("20221230|20221231|20230101", 86400)]
    [InlineData("30/12/2022|31/12/2022|1/1/2023", 86400)]
    [InlineData("12/30/2022|12/31/2022|1/1/2023", 86400)]
    [InlineData("30Dec2022|31Dec2022|01Jan2023", 86400)]
    [InlineData("Dec 30, 2022|Dec 31, 2022|Jan 1, 2023", 86400)]
    [InlineData("2023-03-26 01:00:00 +0100|2023-03-26 03:00:00+02|2023-03-26 02:00:00 UTC", 3600)]
    [InlineData("2023-03-01 11:00 AM|2023-03-01 12:00 PM|2023-03-01 01:00 PM", 3600)]
    [InlineData("1990|1991|1992", 1)]
    [InlineData("0.5|1|1.5", 0.5)]
    public void Three_times_in_a_row_lie_equal_steps_apart(string cells, double step)
    {
        double[] times = TimeColumn.Read(ColumnOf(cells));
        Assert.Equal((step, step), (times[1] - times[0], times[2] - times[1]));
    }

    [Theory]
    [InlineData("1/2/2023|2/2/2023|3/2/2023", "either way round")]
    [InlineData("2023-01-01|soon|2023-01-03", "'soon' in row 2")]
    public void Times_that_could_be_mistaken_are_refused_by_name(string cells, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => TimeColumn.Read(ColumnOf(cells))).Message);

    /// <summary>Cells that look like numbers come as numbers, as from a file.</summary>
    private static Column ColumnOf(string cells) => cells.All(c => char.IsDigit(c) || c is '.' or '|')
        ? Column.FromNumbers("when", cells.Split('|').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        : Column.FromText("when", cells.Split('|'));
}
