using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Scoring.Paper;

/// <summary>The rows as points whose coordinates are the parents' values.</summary>
internal sealed class ParentSpace(double[][] axes, int rows)
{
    public double[][] Axes => axes;

    public int Rows => rows;

    /// <summary>
    /// At most this many distinct rows, spread evenly over the parents' range. With one parent these are the rows
    /// nearest to equally spaced values, as in the paper. With more, each is the row farthest from those before it.
    /// </summary>
    public int[] Positions(int count)
    {
        if (rows <= count)
            return [.. Enumerable.Range(0, rows)];
        if (axes.Length == 1)
        {
            double low = axes[0].Min(), step = (axes[0].Max() - low) / count;
            return [.. Enumerable.Range(0, count).Select(cell => Nearest([low + (cell + 0.5) * step])).Distinct()];
        }

        List<int> positions = [Nearest([.. axes.Select(axis => axis.Average())])];
        double[] gaps = SquaredDistances(positions[0]);
        while (positions.Count < count && TensorPrimitives.Max<double>(gaps) > 0)
        {
            positions.Add(TensorPrimitives.IndexOfMax<double>(gaps));
            TensorPrimitives.Min<double>(gaps, SquaredDistances(positions[^1]), gaps);
        }

        return [.. positions];
    }

    /// <summary>The rows nearest to a position. Among equally near ones, the first.</summary>
    public int[] Neighbours(int position, int count)
    {
        double[] distances = SquaredDistances(position);
        double radius = ArrayStatistics.OrderStatisticInplace([.. distances], count);
        var neighbours = new int[count];
        int found = 0;
        for (int row = 0; row < rows; row++)
        {
            if (distances[row] < radius)
                neighbours[found++] = row;
        }

        for (int row = 0; found < count; row++)
        {
            if (distances[row] == radius)
                neighbours[found++] = row;
        }

        return neighbours;
    }

    public double[] SquaredDistances(int position) => SquaredDistances([.. axes.Select(axis => axis[position])]);

    private int Nearest(double[] point) => TensorPrimitives.IndexOfMin<double>(SquaredDistances(point));

    private double[] SquaredDistances(double[] point)
    {
        double[] distances = new double[rows], gaps = new double[rows];
        for (int i = 0; i < axes.Length; i++)
        {
            TensorPrimitives.Subtract(axes[i], point[i], gaps);
            TensorPrimitives.MultiplyAdd<double>(gaps, gaps, distances, distances);
        }

        return distances;
    }
}
