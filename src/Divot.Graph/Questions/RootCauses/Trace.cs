using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>
/// Follows an outcome's change upstream in one graph. Each column keeps the part of what reaches it that it made
/// itself, and hands the rest to its causes. A part counts as far as a real change stands behind it, so that ordinary
/// noise gets no share.
/// </summary>
internal sealed class Trace
{
    /// <summary>
    /// Evidence beyond this many nats is certain, and then only the way to the outcome tells suspects apart.
    /// </summary>
    private const double CertainNats = 16;

    /// <summary>A column is as likely changed as not where it has this share of the clearest one's evidence.</summary>
    private const double EvenShare = 0.75;

    /// <summary>
    /// A cause beyond its range takes an excused part by this power of how closely their rows move together.
    /// </summary>
    private const double Closeness = 8;

    private readonly Reading[] _readings;
    private readonly NumberedDag _dag;
    private readonly int[] _next;

    /// <param name="dag">The graph, over the readings' places.</param>
    /// <param name="readings">The columns.</param>
    /// <param name="outcome">The outcome's place.</param>
    /// <param name="asked">The columns to examine: at least the outcome and all that leads to it.</param>
    /// <param name="inquiry">What examines them.</param>
    /// <param name="workers">The threads.</param>
    public Trace(NumberedDag dag, Reading[] readings, int outcome, int[] asked, Inquiry inquiry, Workers workers)
    {
        (_dag, _readings) = (dag, readings);
        int[][] causes = Array.ConvertAll(Indices.Below(dag.Count), Causes);
        var findings = workers.Map(dag.Count, v => asked.Has(v) ? inquiry.Of(v, causes[v]) : null);
        PValues = Array.ConvertAll(findings, finding => finding?.PValue ?? 1);

        bool[] leads = dag.Ancestors(outcome);
        Suspects =
            Indices.Where(dag.Count, v => v == outcome || leads[v]).SortedBy(v => -dag.Ancestors(v).Count(a => a));
        double[] nats = Array.ConvertAll(PValues, p => Math.Min(CertainNats, -Math.Log(p)));
        double even = EvenShare * Suspects.Max(v => nats[v]);
        double[] changed = Array.ConvertAll(nats, own => 1 / (1 + Math.Exp(even - own)));
        Changes = asked.Sum(v => changed[v]);
        double Carried(int v) => 1 - dag.Ancestors(v).Index().Where(above => above.Item)
            .Aggregate(1 - changed[v], (calm, above) => calm * (1 - changed[above.Index]));

        Shares = new double[dag.Count];
        double[] reaching = new double[dag.Count], largest = new double[dag.Count];
        (_next, reaching[outcome]) = (new int[dag.Count], 1);
        Array.Fill(_next, -1);
        foreach (int v in Suspects)
        {
            var finding = findings[v]!;
            double[] excused = Excused(v, causes[v], finding.Excused);
            double[] parts = [.. causes[v].Select((cause, i) => Carried(cause) * (finding.Passed[i] + excused[i]))];
            double own = changed[v] * finding.Own, whole = own + parts.Sum();
            Shares[v] = reaching[v] * (whole > 0 ? own / whole : 1);
            foreach (var (cause, part) in causes[v].Zip(parts, (cause, part) => (cause, reaching[v] * part / whole)))
            {
                reaching[cause] += part > 0 ? part : 0;
                (_next[cause], largest[cause]) = part > largest[cause] ? (v, part) : (_next[cause], largest[cause]);
            }
        }
    }

    /// <summary>The outcome and all that leads to it, effects first.</summary>
    public int[] Suspects { get; }

    /// <summary>Each column's share of the outcome's change.</summary>
    public double[] Shares { get; }

    /// <summary>Each column's p-value of "it follows its causes as it normally does".</summary>
    public double[] PValues { get; }

    /// <summary>How many separate changes this graph needs to account for the incident.</summary>
    public double Changes { get; }

    /// <summary>The main way from a column to the outcome.</summary>
    public IEnumerable<int> Path(int start)
    {
        yield return start;
        for (int at = start; _next[at] >= 0;)
        {
            // Blank columns were stepped over, but lie on the way.
            int goal = _next[at];
            while (at != goal)
            {
                int from = at;
                bool[] leads = _dag.Ancestors(goal);
                yield return at =
                    _dag[goal].Has(at) ? goal : Indices.Where(_dag.Count, v => leads[v] && _dag[v].Has(from))[0];
            }
        }
    }

    /// <summary>A column's causes, with those of each blank one in its place.</summary>
    private int[] Causes(int column)
    {
        HashSet<int> seen = [];
        for (var pending = new Stack<int>(_dag[column]); pending.TryPop(out int cause);)
        {
            foreach (int further in seen.Add(cause) && _readings[cause].IsBlank ? _dag[cause] : [])
                pending.Push(further);
        }

        return [.. seen.Where(cause => !_readings[cause].IsBlank).Order()];
    }

    /// <summary>
    /// No mechanism can say which of several far-out causes brought an excused part. It goes to those that move with it
    /// from row to row, and that account for most other far-out columns.
    /// </summary>
    private double[] Excused(int column, int[] causes, double[] byRow)
    {
        double Weight(int cause)
        {
            var reading = _readings[cause];
            double far = Math.Min(Reading.Far, reading.Beyond.Where(double.IsFinite).Max());
            double[] moves = Array.ConvertAll(reading.Moves, move => double.IsNaN(move) ? 0 : move);
            double lengths = Math.Sqrt(MatrixKernels.Dot(moves, moves) * MatrixKernels.Dot(byRow, byRow));
            return far > 0 && lengths > 0
                ? Math.Log(1 + far) * Math.Pow(MatrixKernels.Dot(moves, byRow) / lengths, Closeness) * Company(
                    cause, column)
                : 0;
        }

        double[] weights = Array.ConvertAll(causes, Weight);
        double whole = weights.Sum(), size = byRow.Sum() / Math.Max(1, _readings[column].Beyond.Count(double.IsFinite));
        return Array.ConvertAll(weights, weight => whole > 0 ? size * weight / whole : 0);
    }

    /// <summary>The far-out columns that are joined to a cause, but not through its effect. It counts itself.</summary>
    private int Company(int cause, int effect)
    {
        var neighbours = _dag.Neighbours();
        HashSet<int> seen = [effect, cause];
        for (var pending = new Stack<int>([cause]); pending.TryPop(out int next);)
        {
            foreach (int other in neighbours[next].Where(v => _readings[v].IsOutside && seen.Add(v)))
                pending.Push(other);
        }

        return seen.Count - 1;
    }
}
