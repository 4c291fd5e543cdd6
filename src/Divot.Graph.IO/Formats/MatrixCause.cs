namespace Divot.Graph.IO;

/// <summary>Which side of an adjacency matrix names the cause.</summary>
public enum MatrixCause
{
    /// <summary>The row, as in bnlearn, gCastle, igraph and NetworkX.</summary>
    Row,

    /// <summary>The column, as in pcalg and lingam.</summary>
    Column,
}
