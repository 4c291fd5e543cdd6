namespace Divot.Graph.IO;

/// <summary>A file format for graphs.</summary>
public enum GraphFormat
{
    /// <summary>Graphviz's DOT language.</summary>
    Dot,

    /// <summary>Divot.Graph's own JSON, the only format that holds a whole result.</summary>
    Json,

    /// <summary>An edge list as CSV, with a header.</summary>
    Csv,

    /// <summary>A labelled adjacency matrix as CSV, in which the row is the cause.</summary>
    Matrix,

    /// <summary>GraphML.</summary>
    GraphMl,

    /// <summary>Tetrad's graph text. Its XML and JSON are read too.</summary>
    Tetrad,

    /// <summary>dagitty's model code.</summary>
    Dagitty,

    /// <summary>A bnlearn model string.</summary>
    Bnlearn,

    /// <summary>A Mermaid flowchart. It is only written.</summary>
    Mermaid,

    /// <summary>A drawing. It is only written.</summary>
    Svg,

    /// <summary>A self-contained report. It is only written.</summary>
    Html,

    /// <summary>GML, which NetworkX and DoWhy take.</summary>
    Gml,

    /// <summary>A Bayesian network in BIF or XMLBIF. Only its structure is read, and it is not written.</summary>
    Bif,

    /// <summary>lavaan's model syntax. It is only read.</summary>
    Lavaan,
}
