using System.CommandLine;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Flags;

/// <summary>The flags for <see cref="TableReadOptions"/>.</summary>
internal static class TableFlags
{
    public static FlagSet<TableReadOptions> AddTo(Command command)
    {
        var flags = new FlagSet<TableReadOptions>(command);
        flags.AddRepeatable("--columns", "A,B", "Use only these columns.",
            (options, value) => options with { Columns = [.. options.Columns, .. value.Names()] });
        flags.AddRepeatable("--exclude", "A,B", "Leave these columns out.",
            (options, value) => options with { Exclude = [.. options.Exclude, .. value.Names()] });
        flags.AddRepeatable(
            "--type",
            "NAME=TYPE",
            $"Model a column as {FlagValue.Alternatives(FlagValue.Spellings(typeof(ColumnType)))}.",
            WithType);
        flags.AddRepeatable(
            "--missing",
            "[COLUMN=]TEXT",
            "One more cell text that means missing: -999 in every column, or glucose=0 in one.",
            (options, value) => options with { MissingValues = [.. options.MissingValues, value.Text] });
        flags.Add("--delimiter", "CHAR", "What parts the cells: a character, tab or space. Default: detected.",
            (options, value) => options with { Delimiter = value.Character() });
        flags.Add("--decimal", "CHAR", "The decimal separator: point or comma. Default: detected.",
            (options, value) => options with { DecimalSeparator = value.Character() });
        flags.Add("--encoding", "NAME", "The text encoding, such as utf-8 or windows-1252. Default: detected.",
            (options, value) => options with { Encoding = value.Text });
        flags.Add("--header", "yes|no", "Whether the first row names the columns. Default: detected.",
            (options, value) => options with { HasHeader = value.OneOf(["yes", "no"]) == "yes" });
        flags.Add("--skip-lines", "N", "The lines to skip above the table. Default: detected.",
            (options, value) => options with { SkipLines = value.Integer() });
        flags.Add("--sheet", "NAME", "The sheet of an .xlsx workbook.",
            (options, value) => options with { Sheet = value.Text });
        return flags;
    }

    private static TableReadOptions WithType(TableReadOptions options, FlagValue value)
    {
        var (name, type) = value.Assignment("NAME=TYPE, such as rating=ordinal");
        var types = new Dictionary<string, ColumnType>(options.ColumnTypes);
        return types.TryAdd(name, type.Choice<ColumnType>())
            ? options with { ColumnTypes = types }
            : throw new InvalidInputException($"--type names the column {Wording.Quote(name)} twice.");
    }
}
