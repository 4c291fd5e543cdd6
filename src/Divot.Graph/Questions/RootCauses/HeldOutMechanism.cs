using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Models;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>
/// A column's mechanism, fitted so that it has not seen the normal row that it is asked about. A fit flatters its own
/// rows, and beside those, any long run of new ones would look unusual.
/// </summary>
internal sealed class HeldOutMechanism
{
    private const int Folds = 4;

    /// <summary>With fewer rows than this beyond its parents, a fit can spare none.</summary>
    private const int LeastRows = 20;

    private readonly Func<float[][], int, IConditional[]>[] _folds;

    public HeldOutMechanism(FittedGraph graph, int column, int[] parents, int[] normal)
    {
        int folds = normal.Length < LeastRows + 2 * parents.Length ? 1 : Folds;
        _folds = Array.ConvertAll<int, Func<float[][], int, IConditional[]>>(Indices.Below(folds), fold =>
        {
            int[] rows = [.. normal.Where((_, i) => folds == 1 || i % folds != fold).Order()];
            return graph.Skeleton.Scores.Fitter.FitMechanism(column, parents, rows).Given;
        });
    }

    /// <summary>The column's law in each row. The nth comes from a fit that has not seen the nth normal row.</summary>
    public IConditional[] Given(float[][] parents, int rows)
    {
        IConditional[][] laws = Array.ConvertAll(_folds, given => given(parents, rows));
        return Array.ConvertAll(Indices.Below(rows), row => laws[row % laws.Length][row]);
    }
}
