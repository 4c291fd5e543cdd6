using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>Reads a folder of Parquet parts as one table, as Spark, Arrow and DuckDB write them.</summary>
internal static partial class ParquetFolder
{
    /// <summary>What stands in a folder's name for a missing value.</summary>
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>More digits than a part's number has.</summary>
    private const int NumberWidth = 20;

    public static Table Read(string folder, ReadJob job)
    {
        job.SetKind(FileKind.Parquet);
        var reader = new ParquetTableReader(job);
        string[] files = Files(folder);
        List<string> others = [];
        foreach (string file in files)
        {
            string path = Path.Combine(folder, file);
            using var stream = InputFile.Open(path);
            if (FileKinds.IsParquet(stream) || file.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
                reader.Add(stream, path, Partition(file));
            else
                others.Add(file);
        }

        if (others.Count == files.Length)
            throw new InvalidInputException($"{folder} is a folder, and holds no Parquet files. Name a file.");
        if (others.Count > 0)
            job.Notes.Add($"{folder}: only its Parquet files are read, and not {Wording.Names(others)}.");
        return reader.Finish();
    }

    /// <summary>The relative paths, with part 2 before part 10.</summary>
    private static string[] Files(string folder)
    {
        try
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
            string[] files =
                [.. Directory.EnumerateFiles(folder, "*", options).Select(path => Path.GetRelativePath(folder, path))];
            if (Array.Exists(files, file => Steps(file).Contains("_delta_log")))
            {
                throw new InvalidInputException(
                    $"{folder} is a Delta table, whose parts may hold replaced rows. Export it as plain Parquet.");
            }

            return [.. files.Where(file => !Array.Exists(Steps(file), IsBookkeeping))
                .OrderBy(file => Digits().Replace(file, n => n.Value.PadLeft(NumberWidth, '0')), StringComparer.Ordinal)
                .ThenBy(file => file, StringComparer.Ordinal)];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"The folder {folder} cannot be read: {fault.Message}", fault);
        }
    }

    /// <summary>Such as <c>_SUCCESS</c>, <c>_temporary</c> and checksums.</summary>
    private static bool IsBookkeeping(string name) => name is ['.', ..] || (name is ['_', ..] && !name.Contains('='));

    /// <summary>The columns that a path such as <c>site=north/part-0.parquet</c> gives its rows.</summary>
    private static Dictionary<string, string> Partition(string file)
    {
        Dictionary<string, string> columns = [];
        foreach (string step in Steps(file)[..^1])
        {
            if (step.Split('=', 2) is [{ Length: > 0 } name, var value])
                columns[Uri.UnescapeDataString(name)] = value == NoValue ? "" : Uri.UnescapeDataString(value);
        }

        return columns;
    }

    private static string[] Steps(string file) => file.Split(Path.DirectorySeparatorChar);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
