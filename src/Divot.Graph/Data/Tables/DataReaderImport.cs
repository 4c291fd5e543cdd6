using System.Data;

namespace Divot.Graph.Tables;

/// <summary>
/// Makes a table of a query's result. Each cell is judged by its value, since SQLite lets any column hold anything.
/// </summary>
internal static class DataReaderImport
{
    private const string Source = "The query's result";

    public static Table Read(IDataReader reader)
    {
        if (reader.IsClosed)
            throw new InvalidInputException("The data reader is closed.");

        var builders = new ColumnBuilder[reader.FieldCount];
        for (int i = 0; i < builders.Length; i++)
        {
            string name = reader.GetName(i);
            builders[i] = string.IsNullOrWhiteSpace(name)
                ? throw new InvalidInputException(
                    $"Column {i + 1} of the query's result has no name. Give it one with AS.")
                : new ColumnBuilder(name);
        }

        for (int rows = 1; reader.Read(); rows++)
        {
            TableLimits.Check(Source, builders.Length, rows);
            for (int i = 0; i < builders.Length; i++)
                Add(builders[i], reader.GetValue(i));
        }

        var notes = new List<string>();
        const string Advice = "To keep it, correct the cell or make it NULL.";
        return new Table(
            builders.Select(builder => builder.Build(row => $"row {row + 1}", Advice, notes)))
        { Notes = notes };
    }

    private static void Add(ColumnBuilder builder, object? value)
    {
        if (value is not string text)
            builder.AddValue(value);
        else if (CellText.IsMissing(text.AsSpan().Trim()))
            builder.AddMissing();
        else if (CellText.TryParseNumber(text, out double number))
            builder.AddNumber(number);
        else
            builder.AddWord(text.AsSpan().Trim());
    }
}
