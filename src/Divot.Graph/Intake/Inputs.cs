using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Pipeline;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;
using Divot.Graph.Settings;
using Divot.Graph.Tables;

namespace Divot.Graph.Intake;

/// <summary>The user's table and options, checked and prepared, and the way back from numbered variables to the user's names and order.</summary>
internal sealed class Inputs
{
    private readonly Table _source;
    private readonly PreparedTable _table;

    public Inputs(Table table, DiscoveryOptions? options, IProgress<DiscoveryProgress>? progress, CancellationToken cancellation, bool isPair = false, int shardCount = 1)
    {
        ArgumentNullException.ThrowIfNull(table);
        _source = table;
        Options = options ?? new DiscoveryOptions();
        OptionChecks.Validate(Options);

        // The analysis of the whole table counts as one unit of work, and a half-sample as half of one.
        double effort = 1 + Options.Stability / 2.0 / shardCount;
        Meter = new ProgressMeter(progress is null ? null : (stage, fraction) => progress.Report(new DiscoveryProgress(stage, fraction)), effort);
        var workers = new Workers(Options.Threads ?? Environment.ProcessorCount, Meter, cancellation);

        Meter.Begin("Preparing the table", 0.02);
        Screened = TableScreening.Screen(table, Options.ColumnTypes, workers);
        if (isPair && Screened.Columns.Count != 2)
            throw new InvalidInputException($"A pair is two usable columns, but the table has {Screened.Columns.Count}. Name the two to compare (--columns A,B).");

        _table = TablePreparation.Prepare(Screened, Options.MaxRows, Options.Seed, workers);
        Warnings = [.. Screened.Warnings];
        InTableOrder = Indices.Below(_table.Count).SortedBy(v => _table.Columns[v].Position);
        string[] names = Array.ConvertAll(_table.Columns, column => column.Name);
        var rules = KnowledgeResolver.Resolve(Options.Knowledge, names, [.. Screened.LeftOut.Select(column => column.Name)], Warnings);
        Analysis = new Analysis(_table, rules, Options, workers, isPair);
        Data = Summarize();
    }

    public DiscoveryOptions Options { get; }

    public ProgressMeter Meter { get; }

    public ScreenedTable Screened { get; }

    public Analysis Analysis { get; }

    public DataSummary Data { get; }

    public List<string> Warnings { get; }

    /// <summary>The variables' numbers in the order of the user's columns.</summary>
    public int[] InTableOrder { get; }

    public string[] Names => [.. Screened.Columns.Select(column => column.Name)];

    public string Name(int variable) => _table.Columns[variable].Name;

    public string[] NamesOf(int[] variables) => [.. variables.SortedBy(v => _table.Columns[v].Position).Select(Name)];

    /// <summary>The places of the edges in a list, sorted as the user's columns are.</summary>
    public int[] Listed(List<Link> edges) =>
        Indices.Below(edges.Count).SortedBy(i => (double)_table.Columns[edges[i].From].Position * _table.Count + _table.Columns[edges[i].To].Position);

    public GraphEdge[] Named(List<Link> edges, bool directed = true)
    {
        if (!directed)
            edges = edges.ConvertAll(edge => _table.Columns[edge.From].Position < _table.Columns[edge.To].Position ? edge : edge.Reversed);
        int[] listed = Listed(edges);
        var named = new GraphEdge[listed.Length];
        for (int i = 0; i < named.Length; i++)
            named[i] = new GraphEdge(Name(edges[listed[i]].From), Name(edges[listed[i]].To), directed);
        return named;
    }

    /// <summary>A user's graph over numbered variables, each edge once, in an order that does not depend on the user's.</summary>
    public List<Link> Numbered(CausalGraph graph, string role, bool keepDirections)
    {
        var numbers = new Dictionary<string, int>();
        for (int variable = 0; variable < _table.Count; variable++)
            numbers[Name(variable)] = variable;

        List<Link> links = [];
        foreach (var edge in graph.Edges)
        {
            foreach (string name in (ReadOnlySpan<string>)[edge.From, edge.To])
            {
                if (numbers.ContainsKey(name))
                    continue;
                string? reason = Screened.LeftOut.FirstOrDefault(column => column.Name == name)?.Reason;
                throw new InvalidInputException(reason is null
                    ? $"The {role} names '{name}', which is not a column of the table. The nearest is '{ColumnLookup.Nearest(name, _source.ColumnNames)}'."
                    : $"The {role} has an edge at '{name}', but that column cannot be used: {reason.TrimEnd('.')}. Drop its edges, or give it a type.");
            }

            var link = new Link(numbers[edge.From], numbers[edge.To]);
            links.Add(keepDirections ? link : link.Undirected);
        }

        return NumberedDag.Of(_table.Count, links).Edges();
    }

    private DataSummary Summarize()
    {
        var columns = new ColumnSummary[_table.Count];
        long missing = 0, cells = (long)_table.Rows * _table.Count;
        for (int i = 0; i < columns.Length; i++)
        {
            int variable = InTableOrder[i];
            columns[i] = new ColumnSummary { Name = Name(variable), Type = _table.Columns[variable].Type, Missing = _table.Missing(variable) };
            missing += columns[i].Missing;
        }

        if (_table.Rows == Options.MaxRows && Screened.RowCount > _table.Rows)
            Warnings.Add(FormattableString.Invariant($"The analysis uses a random sample of {_table.Rows:N0} of the {Screened.RowCount:N0} rows. Raise the row limit (--max-rows) to use more."));
        if (missing > 0)
            Warnings.Add(FormattableString.Invariant($"{missing:N0} of {cells:N0} cells are missing. Each test and module uses the rows that are complete for it, which assumes that cells are missing regardless of the values."));
        return new DataSummary { Rows = _source.RowCount, RowsUsed = _table.Rows, CellsUsed = cells - missing, CellsMissing = missing, Columns = columns, LeftOut = Screened.LeftOut };
    }
}
