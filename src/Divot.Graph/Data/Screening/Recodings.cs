using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Tables;
using MathNet.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Finds columns of levels that restate one other column: its labels, a dummy of it, or its bands.</summary>
internal static class Recodings
{
    /// <summary>This many rows of each of two levels fall apart by chance about once in a million times.</summary>
    private const int ProbeRows = 12;

    /// <summary>
    /// The log of the number of ways to deal the levels to the rows. With fewer, as in 60 rows of two equal levels, a
    /// strong but noisy cause often parts them cleanly.
    /// </summary>
    private const double LeastEvidence = 40;

    public static void Find(Derivations ledger, Workers workers)
    {
        var columns = ledger.ByShape;
        Derivation[] computed = [.. ledger.Computed];

        // Bands may be cut from a column that is itself computed, as those of the body mass index are.
        List<ScaledColumn> SourcesFor(ScaledColumn column) =>
            [.. columns, .. computed.Where(other => !other.Sources.Contains(column)).Select(other => other.Column)];
        var found = workers.Map(columns.Count, i =>
            columns[i].Source.IsDiscrete ? Of(columns[i], SourcesFor(columns[i])) : []);

        // Copies go first, so that a dummy is named after the one that stays.
        foreach (var readings in found.SelectMany(ofColumn => ofColumn).OrderByDescending(readings => readings.Length))
        {
            var (column, source) = (readings[0].Column, readings[0].Sources[0]);
            bool isSureCut = readings is [{ IsDoubtful: false }] && !columns.Contains(source);
            if (ledger.IsKept(column) && (ledger.IsKept(source) || isSureCut))
                ledger.Settle(readings);
        }
    }

    private static List<Derivation[]> Of(ScaledColumn column, List<ScaledColumn> columns)
    {
        int[][] levels = ValueRuns.Of(column.Source.Values);
        int[][] probes = [.. levels.OrderByDescending(rows => rows.Length).Take(2)
            .Select(rows => EvenSample.Of(rows, ProbeRows))];
        var parting = columns.FindAll(source =>
            source != column && MayPart(source.Source.Values, probes[0], probes[1]));
        List<Derivation[]> found =
            [.. parting.Select(source => Readings(column, levels, source)).Where(readings => readings.Length > 0)];

        // What parts two unlike measurements is a cut-off of neither, but may well cause both.
        ScaledColumn[] measured = [.. found.Where(readings => readings.Length == 1)
            .Select(readings => readings[0].Sources[0]).Where(source => !source.Source.IsDiscrete)];
        return measured.Skip(1).All(other => CutOffs.RankAlike(measured[0], other, levels))
            ? found
            : found.FindAll(readings => !measured.Contains(readings[0].Sources[0]));
    }

    /// <summary>
    /// Whether some values of two levels lie apart, or those of one are a value that the other lacks.
    /// </summary>
    private static bool MayPart(double[] values, int[] first, int[] second)
    {
        var (a, b) = (Extent(values, first), Extent(values, second));
        bool Lacks(int[] rows, double value)
        {
            foreach (int row in rows)
            {
                if (values[row] == value)
                    return false;
            }

            return true;
        }

        return a.High < b.Low || b.High < a.Low
            || (a.Low == a.High && Lacks(second, a.Low)) || (b.Low == b.High && Lacks(first, b.Low));
    }

    private static (double Low, double High) Extent(double[] values, int[] rows)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (int row in rows)
            (low, high) = (values[row] < low ? values[row] : low, values[row] > high ? values[row] : high);
        return (low, high);
    }

    private static Derivation[] Readings(ScaledColumn column, int[][] levels, ScaledColumn source)
    {
        double[] values = source.Source.Values;
        var extents = levels.Select(rows => Extent(values, rows)).OrderBy(extent => extent.Low).ToArray();
        bool areApart = extents.Zip(extents.Skip(1)).All(pair => pair.First.High < pair.Second.Low);
        bool hasPoint = levels.Length == 2 && Array.Exists(extents, extent => extent.Low == extent.High);
        if (double.IsInfinity(extents[^1].Low) || !(areApart || hasPoint))
            return [];

        ValueCounts[] bands = [.. levels
            .Select(rows => ValueCounts.Of(Array.ConvertAll(rows, row => values[row])))
            .OrderBy(band => band.Values[0])];
        if (areApart && Array.TrueForAll(bands, band => band.Distinct == 1))
            return bands.Sum(band => band.Total - 1) >= LinearRelations.SpareRows ? Copies(column, source) : [];
        if (Evidence(bands) < LeastEvidence || !HasCodes(column))
            return [];

        string name = Wording.Quote(source.Name);
        bool isDiscrete = source.Source.IsDiscrete;
        if (hasPoint && (isDiscrete || !areApart) && LoneValue(bands) is { } value)
        {
            string level = Wording.Quote(source.Source.Levels?[(int)value] ?? Wording.Number(value));
            return [new Derivation(column, [source], $"is a dummy for the level {level} of {name}")];
        }

        if (!areApart || source.Source.Type == ColumnType.Categorical || CutOffs.NumberSubjects(source.Name, bands)
            || !(isDiscrete || CutOffs.AreCut(bands)))
        {
            return [];
        }

        // Having a job gives hours of work as much as it is read off them.
        var cut = new Derivation(column, [source], $"is {name} cut into {bands.Length} bands");
        return isDiscrete || !(hasPoint || CutOffs.AreShifts(bands))
            ? [cut]
            : [cut with { Relation = $"{cut.Relation}, or else a strong cause of it", IsDoubtful = true }];
    }

    /// <summary>Bands have names, or numbers from zero or one. Years and prices that go with a trend do not.</summary>
    private static bool HasCodes(ScaledColumn column) => column.Source.Levels is { } levels
        ? !CellText.TryParseNumber(levels[0], out double first) || first is -1 or 0 or 1
        : column.Low is 0 or 1;

    /// <summary>Labels outlast codes, which may have no order. Then the emptier goes, then the later name.</summary>
    private static Derivation[] Copies(ScaledColumn a, ScaledColumn b)
    {
        static Derivation Copy(ScaledColumn copy, ScaledColumn of) =>
            new(copy, [of], $"repeats the categories of {Wording.Quote(of.Name)}");
        return [.. new[] { Copy(a, b), Copy(b, a) }
            .OrderBy(copy => copy.Column.Source.Type == ColumnType.Categorical)
            .ThenBy(copy => copy.Column.Present)
            .ThenByDescending(copy => copy.Column.Name, StringComparer.Ordinal)];
    }

    private static double? LoneValue(ValueCounts[] bands)
    {
        var (point, rest) = bands[0].Distinct == 1 ? (bands[0], bands[1]) : (bands[1], bands[0]);
        return rest.Values.Contains(point.Values[0]) ? null : point.Values[0];
    }

    private static double Evidence(ValueCounts[] bands) => SpecialFunctions.FactorialLn(bands.Sum(band => band.Total))
        - bands.Sum(band => SpecialFunctions.FactorialLn(band.Total));
}
