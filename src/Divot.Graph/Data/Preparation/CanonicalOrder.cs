using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Preparation;

/// <summary>
/// Keys for rows, columns and tied groups of cells, hashed from ranks alone by colour refinement. Sorting by them
/// gives an order that is the same under any reordering, renaming or change of units, and that says nothing about the
/// data.
/// </summary>
internal sealed class CanonicalOrder
{
    /// <summary>One round tells continuous rows apart; discrete tables need the further ones.</summary>
    private const int Rounds = 3;

    private readonly TiedGroups[] _columns;

    public CanonicalOrder(ScreenedTable table, Workers workers)
    {
        _columns = workers.Map(table.Columns.Count, column => new TiedGroups(table.Columns[column]));
        RowKeys = new ulong[table.RowCount];
        for (int round = 0; round < Rounds; round++)
        {
            workers.For(_columns.Length, column => _columns[column].Refine(RowKeys));
            Array.Clear(RowKeys);
            foreach (var column in _columns)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                column.AddTo(RowKeys);
            }
        }
    }

    public ulong[] RowKeys { get; }

    public TiedGroups this[int column] => _columns[column];

    /// <summary>A key as a number to sort by, keeping as many bits as a double holds.</summary>
    public static double SortKey(ulong key) => key >> 11;

    /// <summary>
    /// The cells of one column, grouped by value from the smallest up. Missing cells form the last group.
    /// </summary>
    internal sealed class TiedGroups
    {
        private readonly int[] _groupOfRow;
        private readonly int[] _foldedRanks;
        private readonly ulong[] _keys;

        public TiedGroups(ScreenedColumn column)
        {
            var runs = new ValueRuns(column.Values);
            Count = runs.Count;
            _groupOfRow = runs.ByRow(run => run, Count);

            // Distance from the middle rank is the same whichever way up the column is.
            int Folded(int run) => column.Type == ColumnType.Categorical
                ? runs.Size(run)
                : (int)Math.Abs(2 * runs.Middle(run) + 1 - runs.Order.Length);
            _foldedRanks = [.. Indices.Below(Count).Select(Folded), -1];
            _keys = new ulong[_foldedRanks.Length];
        }

        /// <summary>The number of distinct values.</summary>
        public int Count { get; }

        public ulong Key { get; private set; }

        /// <summary>Whether the column is to be turned over, so that it and its negative are prepared alike.</summary>
        public bool IsUpsideDown
        {
            get
            {
                for (int low = 0, high = Count - 1; low < high; low++, high--)
                {
                    if (_keys[low] != _keys[high])
                        return _keys[low] > _keys[high];
                }

                return false;
            }
        }

        public int GroupOf(int row) => _groupOfRow[row];

        public ulong KeyOf(int group) => _keys[group];

        public void Refine(ulong[] rowKeys)
        {
            Array.Clear(_keys);
            for (int row = 0; row < rowKeys.Length; row++)
                _keys[_groupOfRow[row]] += RandomStream.Mix(rowKeys[row] + 1);
            Key = 0;
            for (int group = 0; group < _keys.Length; group++)
            {
                Key +=
                    _keys[group] = RandomStream.Mix(_keys[group] + RandomStream.Mix((ulong)(_foldedRanks[group] + 2L)));
            }
        }

        public void AddTo(ulong[] rowKeys)
        {
            for (int row = 0; row < rowKeys.Length; row++)
                rowKeys[row] += RandomStream.Mix(_keys[_groupOfRow[row]] + Key);
        }
    }
}
