using System.Runtime.Intrinsics;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using MathNet.Numerics.LinearAlgebra;
using UsualVector = System.Numerics.Vector<float>;

namespace Divot.Graph.Tests.Numerics;

/// <summary>Each vector kernel against its plain twin, at sizes that leave every kind of remainder.</summary>
public class KernelTests
{
    public static TheoryData<int, int> Shapes =>
        new() { { 1, 1 }, { 7, 2 }, { 33, 5 }, { 64, 12 }, { 250, 19 }, { 2100, 37 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Products_equal_plain_sums(int rows, int columns)
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(rows, columns, 1), b = Block(rows, 6, 2);
        double[] gram = new double[columns * columns];
        double[] cross = new double[columns * 6];
        double[] projection = new double[columns];
        MatrixKernels.Gram(a.Slice(0, columns / 2), gram, columns);
        MatrixKernels.Gram(a, gram, columns, known: columns / 2);
        MatrixKernels.Cross(a, b, cross, 6);
        MatrixKernels.Project(a, b.Column(3), projection);

        Close((Plain(a).Transpose() * Plain(a)).ToRowMajorArray(), gram);
        Close((Plain(a).Transpose() * Plain(b)).ToRowMajorArray(), cross);
        Close([.. Plain(a).Transpose() * Plain(b).Column(3)], projection);

        MatrixKernels.Gram(a, gram, columns, weights: b.Column(1));
        var weighted = Plain(a).MapIndexed((row, _, value) => value * b[1][row]);
        Close((weighted.Transpose() * Plain(a)).ToRowMajorArray(), gram);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Combinations_and_distances_equal_plain_sums(int rows, int columns)
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(rows, columns, 1), sum = Block(rows, 1, 2), distances = Block(rows, 1, 3);
        var weights = Plain(Block(columns, 1, 4)).Column(0);
        var expected = Plain(sum).Column(0) + Plain(a) * weights;
        MatrixKernels.AddCombination(a, weights.ToArray(), sum);
        ColumnKernels.SquaredDistances(a, a.RowAt(rows / 2), distances);

        Close([.. expected], Values(sum));
        Close(
            [.. Plain(a).EnumerateRows().Select(row => Math.Pow((row - Plain(a).Row(rows / 2)).L2Norm(), 2))],
            Values(distances));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Cholesky_solves_and_gives_leverages_as_a_plain_inverse_does(int rows, int columns)
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(rows, columns, 1), leverages = ColumnBlock.Take(rows);
        var gram = Plain(a).Transpose() * Plain(a);
        var inverse = (gram + Matrix<double>.Build.DenseIdentity(columns)).Inverse();
        var target = Plain(Block(columns, 1, 2)).Column(0);
        double[] solution = new double[columns], diagonal = new double[columns];

        var cholesky = new Cholesky(columns);
        cholesky.Factor(gram.ToRowMajorArray(), columns, [.. Enumerable.Repeat(1.0, columns)]);
        cholesky.Solve(target.ToArray(), solution);
        cholesky.InverseDiagonal(diagonal);
        MatrixKernels.SquaredNorms(a, cholesky.InverseFactor, cholesky.Stride, leverages);

        Close([.. inverse * target], solution);
        Close([.. inverse.Diagonal()], diagonal);
        Close([.. Plain(a).EnumerateRows().Select(row => row * inverse * row)], Values(leverages));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Both_vector_widths_equal_plain_sums_on_any_processor(int rows, int columns)
    {
        CheckTiles<UsualLanes, UsualVector>(rows, columns);
        CheckTiles<WideLanes, Vector512<float>>(rows, columns);
    }

    [Fact]
    public void Quotients_roots_and_sums_with_gaps_equal_plain_ones()
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(37, 1, 1), b = Block(37, 1, 2), result = ColumnBlock.Take(37);
        ColumnKernels.Divide(a, b, result);
        Close([.. Values(a).Zip(Values(b), (x, y) => x / y)], Values(result));
        Assert.Equal(Values(result).Average(), ColumnKernels.Mean(result), 1e-5);

        ColumnKernels.Max(a, b, result);
        Close([.. Values(a).Zip(Values(b), Math.Max)], Values(result));

        double[] sum = Values(b);
        SpanKernels.AddScaled(Values(a), 3.0, sum);
        Close([.. Values(a).Zip(Values(b), (x, y) => 3 * x + y)], sum);
        Assert.Equal(Values(a).Zip(sum, (x, y) => x * y).Sum(), SpanKernels.Dot<double>(Values(a), sum), 1e-9);

        ColumnKernels.Affine(a, 1, 0, result);
        result.Values[0] = float.NaN;
        Assert.Equal(Values(a).Skip(1).Sum(), ColumnKernels.SumOfNumbers(result), 1e-4);
    }

    [Fact]
    public void Logit_terms_equal_those_of_the_logistic_function()
    {
        using var scope = Workspace.Enter();
        double[] index = Values(Block(21, 1, 1));
        float[] Each(Func<double, double> of) => [.. index.Select(x => (float)of(x))];
        ColumnBlock chances = ColumnBlock.Take(21, 3), slopes = ColumnBlock.Take(21), bends = ColumnBlock.Take(21);
        var cuts = ColumnBlock.Of([Each(_ => Math.Exp(-0.5)), Each(_ => Math.Exp(-1))], null);
        LogitKernels.Chances(ColumnBlock.Of([Each(Math.Exp)], null), cuts, chances);
        LogitKernels.Derivatives(chances, 0, 0, slopes, bends);

        static double LogChance(double x) => Math.Log(1 / (1 + Math.Exp(x - 1)) - 1 / (1 + Math.Exp(x + 0.5)));
        const double Step = 1e-3;
        Close([.. index.Select(x => Math.Exp(LogChance(x)))], Values(chances.Column(2)));
        Close([.. index.Select(x => (LogChance(x + Step) - LogChance(x - Step)) / (2 * Step))], Values(slopes));
        Close(
            [.. index.Select(x => (2 * LogChance(x) - LogChance(x + Step) - LogChance(x - Step)) / (Step * Step))],
            Values(bends));
    }

    [Fact]
    public void Cholesky_passes_over_a_column_that_the_others_span()
    {
        using var scope = Workspace.Enter();
        double[] solution = new double[3];
        Cholesky.Of([4, 4, 0, 4, 4, 0, 0, 0, 2], 3, 3).Solve([8, 8, 2], solution);
        Close([2, 0, 1], solution);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(31)]
    [InlineData(64)]
    [InlineData(1001)]
    public void Row_by_row_kernels_equal_their_formulas_and_keep_the_padding_zero(int rows)
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(rows, 1, 1), result = ColumnBlock.Take(rows);
        double[] x = Values(a);
        void Expect(Func<double, double> formula)
        {
            Assert.All(x.Zip(Values(result)), pair =>
                Assert.Equal(formula(pair.First), pair.Second, 1e-5 * (1 + Math.Abs(pair.Second))));
            Assert.Equal(
                Values(result).Average(), ColumnKernels.Mean(result), 1e-7 * (1 + Values(result).Max(Math.Abs)));
        }

        ColumnKernels.Multiply(a, a, result);
        Expect(v => v * v);
        ColumnKernels.Affine(a, 3, -2, result);
        Expect(v => 3 * v - 2);
        ColumnKernels.Exp(a, 8, result);
        Expect(v => Math.Exp(8 * v));
        ColumnKernels.Log(result, result);
        Expect(v => 8 * v);
        double slopes = ColumnKernels.SoftStep(a, 0.3f, 0.5f, result);
        Expect(v => (v - 0.3) / Math.Sqrt(0.25 + (v - 0.3) * (v - 0.3)));
        Assert.Equal(x.Sum(v => 0.25 * Math.Pow(0.25 + (v - 0.3) * (v - 0.3), -1.5)), slopes, 1e-5 * rows);

        uint[] marks = new uint[(rows + 31) / 32];
        ColumnKernels.MarkAtMost(a, 0.25f, marks);
        Assert.Equal(
            Enumerable.Range(0, 32 * marks.Length).Select(i => i < rows && x[i] <= 0.25),
            marks.SelectMany(word => Enumerable.Range(0, 32).Select(bit => (word >> bit & 1) == 1)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(3000, 1)]
    [InlineData(3000, 15)]
    public void Radix_sort_orders_as_a_stable_sort_does(int count, int power)
    {
        var random = new RandomStream(count);
        float[] values = [.. Enumerable.Range(0, count)
            .Select(_ => (float)Math.Pow(Math.Round(random.NextNormal(), 2) + 0.005, power))];
        int[] order = new int[count];
        RadixSort.Order(values, order);
        Assert.Equal(Enumerable.Range(0, count).OrderBy(i => values[i]), order);
    }

    [Fact]
    public void Eigenvectors_rebuild_their_matrix()
    {
        using var scope = Workspace.Enter();
        var matrix = Plain(Block(20, 9, 1)).TransposeThisAndMultiply(Plain(Block(20, 9, 1)));
        var (values, vectors) = SymmetricEigen.DecomposeInPlace(matrix.ToRowMajorArray(), 9);
        var basis = Matrix<double>.Build.DenseOfColumnArrays(vectors);
        Close(
            matrix.ToRowMajorArray(),
            (basis * Matrix<double>.Build.DenseOfDiagonalArray(values) * basis.Transpose()).ToRowMajorArray());
        Assert.Equal(values.Order(), values);
    }

    [Fact]
    public void Tails_match_closed_forms_and_stay_finite_far_out()
    {
        Assert.Equal(1.959964, Tails.NormalQuantile(0.975), 6);
        Assert.Equal(Math.Log(0.05), Tails.LogChiSquaredAbove(3.841459, 1), 5);
        Assert.Equal(-2500 + Math.Log(2501), Tails.LogChiSquaredAbove(5000, 4), 4);
        Close([0.04, 0.04 * 4 / 3, 0.04 * 4 / 3, 0.5], Tails.BenjaminiHochberg([0.01, 0.04, 0.03, 0.5]));
    }

    private static void CheckTiles<TLanes, TVector>(int rows, int columns)
        where TLanes : struct, ILanes<TVector>
        where TVector : unmanaged
    {
        using var scope = Workspace.Enter();
        ColumnBlock a = Block(rows, columns, 1), b = Block(rows, 6, 2), norms = ColumnBlock.Take(rows);
        var lower = Plain(Block(columns, columns, 3)).LowerTriangle();
        double[] cross = new double[columns * 6], projection = new double[columns];
        TileKernels<TLanes, TVector>.Products(a, b, null, 0, lowerOnly: false, cross, 6);
        TileKernels<TLanes, TVector>.Project(a, b.Column(3), projection);
        TileKernels<TLanes, TVector>.SquaredNorms(a, lower.ToRowMajorArray(), columns, norms);

        Close((Plain(a).Transpose() * Plain(b)).ToRowMajorArray(), cross);
        Close([.. Plain(a).Transpose() * Plain(b).Column(3)], projection);
        Close([.. Plain(a).EnumerateRows().Select(row => Math.Pow((lower * row).L2Norm(), 2))], Values(norms));
    }

    private static ColumnBlock Block(int rows, int columns, int seed)
    {
        var random = new RandomStream(seed);
        return ColumnBlock.Of(
            [.. Enumerable.Range(0, columns).Select(_ =>
                Enumerable.Range(0, rows).Select(_ => (float)random.NextNormal()).ToArray())],
            null);
    }

    private static Matrix<double> Plain(ColumnBlock block) =>
        Matrix<double>.Build.Dense(block.Rows, block.Columns, (row, column) => block[column][row]);

    private static double[] Values(ColumnBlock column) => [.. column.Values.ToArray().Select(value => (double)value)];

    private static void Close(double[] expected, double[] actual)
    {
        double tolerance = 1e-5 * expected.Max(Math.Abs) + 1e-9;
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
    }
}
