using Divot.Graph.IO.Tables.ArrowFiles;
using Divot.Graph.IO.Tables.Delimited;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.ParquetFiles;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.IO.Tables.Workbooks;

namespace Divot.Graph.IO;

/// <summary>
/// Reads tables from delimited text, Excel workbooks, Parquet and Arrow, gzipped or not, and writes them as CSV.
/// </summary>
public static class TableFile
{
    /// <summary>Reads a table from a file. Its content tells the format, not its extension.</summary>
    /// <param name="path">The file, or a folder of Parquet files that are the parts of one table.</param>
    /// <param name="options">What cannot or should not be detected.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidInputException">The file is unreadable, malformed, ambiguous or too large.</exception>
    public static Table Read(
        string path, TableReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (Directory.Exists(path))
            return Run(path, options, job => ParquetFolder.Read(path, job), cancellationToken);
        using var stream = InputFile.Open(path);
        return Read(stream, path, options, cancellationToken);
    }

    /// <summary>Reads a table from the rest of a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The table's bytes.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="options">What cannot or should not be detected.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidInputException">
    /// The content is unreadable, malformed, ambiguous or too large.
    /// </exception>
    public static Table Read(
        Stream stream, string name, TableReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Run(name, options, job => Read(stream, job), cancellationToken);
    }

    /// <summary>
    /// Writes a table as CSV, with every digit of its numbers and <c>NA</c> for missing cells. Text that a spreadsheet
    /// would run as a formula gets an apostrophe in front, which reading removes.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="writer">Where to write it.</param>
    public static void WriteCsv(Table table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(writer);
        CsvTableWriter.Write(table, writer);
    }

    private static Table Run(
        string name, TableReadOptions? options, Func<ReadJob, Table> read, CancellationToken cancellation)
    {
        options ??= new TableReadOptions();
        options.Validate();
        try
        {
            return read(new ReadJob(name, options, cancellation));
        }
        catch (OutOfMemoryException fault)
        {
            throw new InvalidInputException(
                $"{name} does not fit in the memory at hand. Use fewer columns (--columns) or a sample of the rows.",
                fault);
        }
    }

    private static Table Read(Stream stream, ReadJob job)
    {
        using var input = ByteSource.Open(stream, job.Name, FileLimits.TextBytes, job.Cancellation);
        var kind = FileKinds.Of(input.Start, job.Name);
        job.SetKind(kind);
        return kind switch
        {
            FileKind.Workbook => WorkbookReader.Read(input.AsSeekable(), job),
            FileKind.Parquet => ParquetTableReader.Read(input.AsSeekable(), job),
            FileKind.Arrow => ArrowTableReader.Read(input.AsSeekable(), job),
            _ => DelimitedReader.Read(input, job),
        };
    }
}
