using Divot.Graph.Diagnostics;

namespace Divot.Graph.Screening;

/// <summary>
/// Keeps account of the columns that were computed from others. Given its sources, such a column is independent of
/// everything and they nearly are given it, so it would hide their edges and show its formula as a cause.
/// </summary>
internal sealed class Derivations(List<ScaledColumn> columns, IReadOnlySet<string> pinned, ScreeningLog log)
{
    /// <summary>Shapes that agree to this many digits count as equal, so that rounding decides no order.</summary>
    private const int ShapeDigits = 4;

    /// <summary>A column stays if its sources are missing in more than this share of the rows that it has.</summary>
    private const double LostShare = 0.1;

    private readonly List<ScaledColumn> _columns = [.. columns];
    private readonly HashSet<ScaledColumn> _removed = [];
    private readonly List<string[]> _ties = [];
    private readonly Dictionary<ScaledColumn, string[]> _sources = [];

    /// <summary>The columns that remain, in the user's order.</summary>
    public List<ScaledColumn> Kept => _columns.FindAll(IsKept);

    /// <summary>The same, in an order that neither the user's order nor the units change.</summary>
    public List<ScaledColumn> ByShape => [.. Kept
        .OrderBy(column => Math.Round(column.MeanDistance, ShapeDigits))
        .ThenBy(column => column.Name, StringComparer.Ordinal)];

    /// <summary>The columns that were left out so far, and how each is made.</summary>
    public List<Derivation> Computed { get; } = [];

    /// <summary>The dummies that were merged.</summary>
    public List<Derivation> Dummies { get; } = [];

    /// <summary>The categories that stand for their dummies.</summary>
    public List<Column> Merged { get; } = [];

    public bool IsKept(ScaledColumn column) => !_removed.Contains(column);

    public bool IsPinned(ScaledColumn column) => pinned.Contains(column.Name);

    /// <summary>The column, with the others to which a relation ties it.</summary>
    public ScreenedColumn WithTies(ScaledColumn column) => column.Source with
    {
        Ties = [.. _ties.Where(tie => tie.Contains(column.Name)).SelectMany(tie => tie).Except([column.Name])],
        Sources = _sources.GetValueOrDefault(column, []),
    };

    /// <summary>Settles a relation: its likeliest computed column that can go is left out, or else all stay.</summary>
    /// <param name="readings">Each way in which it can be read, the likeliest first.</param>
    public void Settle(IReadOnlyList<Derivation> readings)
    {
        bool CanGo(Derivation reading) => !reading.IsDoubtful && !IsPinned(reading.Column)
            && ScaledColumn.CompleteRows(reading.Members).Length >= (1 - LostShare) * reading.Column.Present;
        if (_columns.Count - _removed.Count > 2 && readings.FirstOrDefault(CanGo) is { } chosen)
        {
            LeaveOut(chosen, isSure: readings.Count == 1);
            return;
        }

        if (readings is [{ IsDoubtful: false } sure])
            _sources[sure.Column] = [.. sure.Sources.Select(source => source.Name)];
        Keep(readings[0]);
    }

    /// <param name="derivation">The column, and how it is made.</param>
    /// <param name="isSure">
    /// Whether no source can be the computed one. If one can, the formula may still be among those that stay.
    /// </param>
    public void LeaveOut(Derivation derivation, bool isSure)
    {
        _removed.Add(derivation.Column);
        Computed.Add(derivation);
        string advice = isSure ? ScreeningLog.KeepAs("TYPE") : "";
        if (!isSure && derivation.Sources.Count > 1)
        {
            Tie(derivation.Sources);
            advice = "Any of these may be the computed one, so no arrow among them is decided until you exclude"
                + " that one (--exclude).";
        }

        log.LeaveOut(derivation.Column.Name, $"it {derivation.Relation}", advice: advice);
    }

    public void Keep(Derivation derivation) => Keep(
        derivation.Members, $"Column {Wording.Quote(derivation.Column.Name)} {derivation.Relation}");

    /// <summary>Keeps all the columns of a relation, and warns of it once.</summary>
    public void Keep(IReadOnlyList<ScaledColumn> members, string finding)
    {
        if (_ties.Exists(tie => members.All(member => tie.Contains(member.Name))))
            return;
        Tie(members);
        log.Warnings.Add(
            $"{finding}. All are kept, but no arrow among them is decided, and they may hide each other's edges.");
    }

    /// <summary>Puts one category in the place of its dummies.</summary>
    public void Merge(IReadOnlyList<ScaledColumn> dummies, Column category)
    {
        var screened = TextScreening.Screen(category.Name, category.Text!, ColumnType.Categorical, log)!;
        var merged = new ScaledColumn(screened);
        _columns.Insert(_columns.FindIndex(dummies.Contains), merged);
        Dummies.AddRange(dummies.Select(dummy => new Derivation(dummy, [merged], "is a dummy")));
        _removed.UnionWith(dummies);
        Merged.Add(category);
        string name = Wording.Quote(category.Name);
        log.LeftOut.AddRange(dummies.Select(dummy =>
            new LeftOutColumn { Name = dummy.Name, Reason = $"it is a dummy of the category {name}" }));
        log.Warnings.Add(
            $"Columns {Derivation.Names(dummies)} are the dummies of one category, and are analysed as one column,"
            + $" {name}. To keep them apart, give one a type (--type NAME=binary).");
    }

    private void Tie(IEnumerable<ScaledColumn> members) => _ties.Add([.. members.Select(member => member.Name)]);
}
