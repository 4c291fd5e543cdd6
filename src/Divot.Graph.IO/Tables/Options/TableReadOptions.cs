using System.Collections.ObjectModel;

namespace Divot.Graph.IO;

/// <summary>How to read a table file. Whatever is not set is detected from the file.</summary>
public sealed record TableReadOptions
{
    /// <summary>The character between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, a point or a comma. The other one may then separate thousands.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>
    /// The name or code page of the text's encoding, such as <c>windows-1251</c>. A byte-order mark overrules it.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the first row names the columns. Without a header they are named V1, V2 and so on.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>The number of lines, or rows of a sheet, above the table.</summary>
    public int? SkipLines { get; init; }

    /// <summary>
    /// The workbook's sheet, by name or by number from 1. Default: the first visible one that holds a table.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Marks of a missing cell besides the usual ones: <c>-999</c> for all columns, or <c>glucose=0</c> for one.
    /// </summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>The columns to read, in this order. Default: all.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Columns not to read. Their cells may hold anything.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>
    /// Types for the named columns: a binary or categorical one may mix numbers and words.
    /// Give the same types to <see cref="DiscoveryOptions.ColumnTypes"/>.
    /// </summary>
    public IReadOnlyDictionary<string, ColumnType> ColumnTypes { get; init; } =
        ReadOnlyDictionary<string, ColumnType>.Empty;

    /// <summary>
    /// Whether to remember every cell's text, unread columns too, so that <see cref="CausalModel.WhatIf"/> gives back
    /// untouched cells as they were written. Default: no.
    /// </summary>
    public bool KeepText { get; init; }

    /// <summary>The levels that the user lists, which are never taken for missing.</summary>
    internal IReadOnlyDictionary<string, IReadOnlyList<string>> LevelOrders { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    internal void Validate()
    {
        if (MissingValues is null || Columns is null || Exclude is null || ColumnTypes is null)
        {
            throw new InvalidInputException(
                "A list among the options for reading a table is null; leave it empty instead.");
        }

        if (Delimiter is { } delimiter && (delimiter is '"' or '\r' or '\n' or '\0' || char.IsAsciiDigit(delimiter)))
            throw new InvalidInputException("The delimiter (--delimiter) cannot be a quote, a digit or a line end.");
        if (DecimalSeparator is not (null or '.' or ','))
        {
            throw new InvalidInputException(
                $"The decimal mark (--decimal) must be '.' or ',', not '{DecimalSeparator}'.");
        }

        if (SkipLines < 0)
            throw new InvalidInputException("The number of lines to skip (--skip-lines) cannot be negative.");
    }
}
