using System.Numerics;
using System.Runtime.Intrinsics;

namespace Divot.Graph.Numerics;

/// <summary>The operations that <see cref="TileKernels{TLanes, TVector}"/> needs of a vector of floats.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector Load(float* source);

    static abstract TVector Repeat(float value);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector sum);

    static abstract float Sum(TVector vector);
}

/// <summary>The vectors that .NET picks for the machine, which are at most 256 bits wide.</summary>
internal readonly unsafe struct UsualLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    public static Vector<float> Load(float* source) => Vector.Load(source);

    public static Vector<float> Repeat(float value) => new(value);

    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(a, b, sum);

    public static float Sum(Vector<float> vector) => Vector.Sum(vector);
}

/// <summary>Vectors of 512 bits. They give right answers on any processor, but quick ones only on some.</summary>
internal readonly unsafe struct WideLanes : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    public static Vector512<float> Load(float* source) => Vector512.Load(source);

    public static Vector512<float> Repeat(float value) => Vector512.Create(value);

    public static Vector512<float> MultiplyAdd(Vector512<float> a, Vector512<float> b, Vector512<float> sum) =>
        Vector512.MultiplyAddEstimate(a, b, sum);

    public static float Sum(Vector512<float> vector) => Vector512.Sum(vector);
}
