using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Reporting;
using Divot.Graph.Tables;

namespace Divot.Graph.Models;

/// <summary>Runs rows through the mechanisms, causes first, with some columns set.</summary>
/// <param name="graph">The mechanisms.</param>
/// <param name="settings">The screened value of each variable that is set.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class ModelRows(FittedGraph graph, Dictionary<int, double> settings, CancellationToken cancellation)
{
    /// <summary>The user's table as it would have been, each row keeping its own noise.</summary>
    public Table WhatIf() => WhatIf(graph.Source, [.. graph.Table.Columns.Select(column =>
        (double[])[.. column.Source.Values, .. new double[graph.Source.RowCount - column.Source.Values.Length]])]);

    /// <summary>Other rows as they would have been. Their groups and hidden causes are taken to be typical.</summary>
    public Table WhatIf(Table rows)
    {
        var columns = graph.Table.Columns;
        bool[][] reached = [.. settings.Keys.Select(graph.Dag.Descendants)];
        int[] changed = Indices.Where(graph.Table.Observed, v => reached.Any(marks => marks[v]));
        var needed = changed.Concat(changed.Where(v => !settings.ContainsKey(v)).SelectMany(v => graph.Dag[v]))
            .Where(v => v < graph.Table.Observed).Distinct().Select(v => columns[v].Name);
        ColumnLookup.RequireAll(needed, rows.ColumnNames, "The table of new rows", "that the change runs through");
        double[] Values(int v) => v < graph.Table.Observed
            ? new NewCells(graph, v, rows).Values
            : [.. Enumerable.Repeat(graph.Codec(v).Sorted[graph.Codec(v).Sorted.Length / 2], rows.RowCount)];
        return WhatIf(rows, Array.ConvertAll(Indices.Below(columns.Length), Values));
    }

    private Table WhatIf(Table source, double[][] before)
    {
        int count = source.RowCount;
        double[][] after = [.. before];
        foreach (int child in graph.CausalOrder)
        {
            cancellation.ThrowIfCancellationRequested();
            if (settings.TryGetValue(child, out double value))
                after[child] = [.. Enumerable.Repeat(value, count)];
            else if (Changed(child, v => after[v] != before[v]))
                after[child] = Carried(graph.Module(child), before, after);
        }

        Dictionary<string, Column> changed = [];
        foreach (int v in Indices.Where(graph.Table.Observed, v => after[v] != before[v]))
        {
            string name = graph.Table.Columns[v].Name;
            var original = source.Find(name) ?? Column.FromText(name, new string?[count]);
            changed[name] = ToColumn(original, v, after[v], row => after[v][row].Equals(before[v][row]));
        }

        ComputedCells.Update(graph, source, before, after, changed);
        string[] merged = [.. graph.Input.Screened.Merged.Select(column => column.Name)];
        var columns = source.Written
            ?? [.. source.Columns.Where(column => source != graph.Source || !merged.Contains(column.Name))];
        return new Table(columns.Select(column =>
            changed.TryGetValue(column.Name, out var fresh) ? fresh.Over(column, source.Find(column.Name)!) : column));
    }

    /// <summary>What the user should know before relying on these rows.</summary>
    public IEnumerable<string> Warnings()
    {
        bool IsReached(int variable) => settings.Keys.Any(set => graph.Dag.Descendants(set)[variable]);
        var open = graph.Input.Names.ToGraphEdges(graph.Undecided.FindAll(edge => IsReached(edge.To)));
        string[] absent = [.. graph.Input.Names.Of([.. settings.Keys]).Except(graph.Graph.Variables)];
        return
        [
            .. settings.Select(setting => graph.Codec(setting.Key).WarnIfOutside(setting.Value)).OfType<string>(),
            .. absent.Select(name => $"The graph does not name {Wording.Quote(name)}, so no other column follows it."),
            .. open.Select(edge =>
                $"The rows rest on '{edge.From}' -> '{edge.To}', a direction that the data does not decide."),
        ];
    }

    /// <summary>New rows, in which each column takes the noise of a row drawn at random.</summary>
    public Table Sample(int count, int seed)
    {
        var table = graph.Table;
        var random = RandomStream.For(seed, StreamPurpose.ModelRows);
        int[] settingRows = [.. Enumerable.Range(0, count).Select(_ => table.SourceRows[random.NextIndex(table.Rows)])];
        double[][] values =
            [.. table.Columns.Select(column => Array.ConvertAll(settingRows, row => column.Source.Values[row]))];
        foreach (int child in graph.CausalOrder)
        {
            cancellation.ThrowIfCancellationRequested();
            Changed(child, parent =>
                !settings.ContainsKey(child) && settings.Keys.Any(set => graph.Dag.Descendants(set)[parent]));
            values[child] = settings.TryGetValue(child, out double value)
                ? [.. Enumerable.Repeat(value, count)]
                : Drawn(graph.Module(child), values, RandomStream.For(seed, StreamPurpose.ModelRows, child));
        }

        return new Table(graph.Input.Names.InTableOrder.Select(v => ToColumn(
            graph.Source.Find(table.Columns[v].Name)!, v, values[v], _ => false)));
    }

    /// <summary>Whether any parent has changed. The data must be able to tell what that does.</summary>
    private bool Changed(int child, Func<int, bool> hasChanged)
    {
        int[] parents = graph.Dag[child].Keep(hasChanged);
        Array.ForEach(parents, parent => graph.RequireUnconfounded(parent, child));
        return parents.Length > 0;
    }

    /// <summary>A row whose causes change, but which lacks a cell that its noise needs, becomes blank.</summary>
    private double[] Carried(FittedModule module, double[][] before, double[][] after)
    {
        var codec = graph.Codec(module.Child);
        double[] values = [.. before[module.Child]];
        int[] changed = Indices.Where(values.Length, row =>
            module.Parents.Any(v => !after[v][row].Equals(before[v][row])));
        bool Has(int v, double[][] columns, int row) => !float.IsNaN(graph.Codec(v).Prepared(columns[v][row]));
        int[] rows = changed.Keep(row =>
            Has(module.Child, before, row) && module.Parents.All(v => Has(v, before, row) && Has(v, after, row)));
        foreach (int row in changed)
            values[row] = double.NaN;

        IConditional[] then = Given(module, before, rows), now = Given(module, after, rows);
        var random = RandomStream.For(graph.Input.Options.Seed, StreamPurpose.ModelRows, module.Child);
        foreach (var (i, row) in rows.Index())
        {
            var noise = then[i].ToNoise(codec.Prepared(before[module.Child][row]), random);
            values[row] = codec.Screened((float)now[i].ToValue(noise));
        }

        return values;
    }

    private double[] Drawn(FittedModule module, double[][] values, RandomStream random)
    {
        float[] own = module.Values(module.Child, module.Rows);
        Noise[] noises = [.. module.At(module.Rows).Select((fitted, i) => fitted.ToNoise(own[i], random))];
        var codec = graph.Codec(module.Child);
        return Array.ConvertAll(Given(module, values, Indices.Below(values[0].Length)), conditional =>
        {
            var noise = noises[random.NextIndex(noises.Length)] with { Choice = random.NextUniform() };
            return codec.Screened((float)conditional.ToValue(noise));
        });
    }

    private IConditional[] Given(FittedModule module, double[][] values, int[] rows) => module.Mechanism.Given(
        Array.ConvertAll(module.Parents, v => Array.ConvertAll(rows, row => graph.Codec(v).Prepared(values[v][row]))),
        rows.Length);

    /// <summary>A column of the same kind as the user's, whose unchanged cells are the user's own.</summary>
    private Column ToColumn(Column original, int variable, double[] values, Func<int, bool> isUnchanged)
    {
        var (codec, screened) = (graph.Codec(variable), graph.Table.Columns[variable].Source);
        bool IsBlank(double value) => double.IsNaN(value) || screened.IsSkipped(value);
        bool hasWords = screened.Levels is not null && codec.Levels.Any(level => double.IsNaN(codec.Number(level)));
        return original.Numbers is { } numbers && !hasWords
            ? Column.FromNumbers(original.Name, values.Select((value, row) =>
                isUnchanged(row) ? numbers[row] : IsBlank(value) ? double.NaN : codec.Number(value)))
            : Column.FromText(original.Name, values.Select((value, row) =>
                isUnchanged(row) ? original.Cell(row) : IsBlank(value) ? null : codec.Text(value)));
    }
}
