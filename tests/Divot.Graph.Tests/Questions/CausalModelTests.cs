using static Divot.Graph.Tests.Cases;

namespace Divot.Graph.Tests.Questions;

public class CausalModelTests
{
    private static readonly Table Doubling =
        Cases.Rows(1000, 1, r => r.NextNormal() is var a ? [a, 2 * a + r.NextNormal()] : null);

    private static readonly Dictionary<string, object> AtOne = new() { ["a"] = 1 };

    [Fact]
    public void New_rows_keep_their_own_noise_in_a_what_if()
    {
        var model = CausalModel.Fit(Doubling, Dag("ab"));

        var rows = model.WhatIfFor(Table.FromRows(["b", "a"], [[0.5, 0], [-3, -1]]), AtOne);

        Assert.Equal(["b", "a"], rows.ColumnNames);
        Assert.Equal([2.5, 1], rows.Columns[0].Numbers, (x, y) => Math.Abs(x - y) < 0.25);
        Assert.Throws<InvalidInputException>(() => model.WhatIfFor(Table.FromRows(["b"], [[0.5]]), AtOne));
    }

    [Fact]
    public void Fitting_reports_progress_and_its_token_stops_nothing_later()
    {
        using var source = new CancellationTokenSource();
        var stages = new Stages();

        var model = CausalModel.Fit(Doubling, Dag("ab"), null, stages, source.Token);
        source.Cancel();

        Assert.Contains("Fitting the model", stages);
        Assert.Equal(1000, model.WhatIf(AtOne).RowCount);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            CausalModel.Fit(Doubling, Dag("ab"), null, null, source.Token));
    }

    private sealed class Stages : System.Collections.Concurrent.ConcurrentBag<string>, IProgress<DiscoveryProgress>
    {
        public void Report(DiscoveryProgress value) => Add(value.Stage);
    }
}
