using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO.Tables.Options;

/// <summary>
/// One reading of one file: its options, what to call places in it, and what to tell the user afterwards.
/// </summary>
internal sealed class ReadJob(string name, TableReadOptions options, CancellationToken cancellation)
{
    private long _textBytes;

    /// <summary>What messages call the file, with its sheet once that is known.</summary>
    public string Name { get; set; } = name;

    public TableReadOptions Options { get; } = options;

    public CancellationToken Cancellation { get; } = cancellation;

    public List<string> Notes { get; } = [];

    public string LineWord { get; private set; } = "line";

    /// <summary>
    /// The zip, XML and Parquet libraries report a damaged file by whatever exception their parsers run into.
    /// </summary>
    public static bool IsLibraryFault(Exception fault) =>
        fault is not (InvalidInputException or OperationCanceledException or OutOfMemoryException);

    public string Place(int line) => $"{Name}, {LineWord} {line}";

    public ColumnType? TypeOf(string column) =>
        Options.ColumnTypes.Count > 0 && Options.ColumnTypes.TryGetValue(column, out var type) ? type : null;

    /// <summary>Counts characters that stay in memory, and refuses too many.</summary>
    public void CountText(long characters)
    {
        _textBytes += characters * sizeof(char);
        if (_textBytes > FileLimits.PackedBytes)
        {
            throw new InvalidInputException(
                $"{Name} holds more than the limit of {FileLimits.PackedBytes >> 20} MB of text."
                + " Leave out its columns of free text (--exclude).");
        }
    }

    /// <summary>Takes note of the file's format, and of the options that mean nothing for it.</summary>
    public void SetKind(FileKind kind)
    {
        LineWord = kind == FileKind.Text ? "line" : "row";
        NoteIdle(Options.Sheet is not null && kind != FileKind.Workbook, "--sheet");
        NoteIdle(Options.Delimiter is not null && kind != FileKind.Text, "--delimiter");
        NoteIdle(Options.Encoding is not null && kind != FileKind.Text, "--encoding");
        NoteIdle(Options.HasHeader is not null && kind >= FileKind.Parquet, "--header");
        NoteIdle(Options.SkipLines is not null && kind >= FileKind.Parquet, "--skip-lines");
    }

    private void NoteIdle(bool idle, string option)
    {
        if (idle)
            Notes.Add($"{option} has no effect on a file of the format of {Name}.");
    }
}
