using Microsoft.Data.Sqlite;

namespace Divot.Graph.Examples;

/// <summary>The result of a SQL query goes straight in.</summary>
internal static class FromSqlite
{
    public static void Run()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        Fill(connection);

        using var query = new SqliteCommand("SELECT rainfall, moisture, slugs FROM beds", connection);
        using var reader = query.ExecuteReader();
        var result = CausalDiscovery.Discover(Table.FromDataReader(reader));

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, strength {edge.Strength:P0}");
    }

    private static void Fill(SqliteConnection connection)
    {
        using var create =
            new SqliteCommand("CREATE TABLE beds (rainfall REAL, moisture REAL, slugs REAL)", connection);
        create.ExecuteNonQuery();
        foreach (var bed in Garden.Beds())
        {
            using var insert = new SqliteCommand("INSERT INTO beds VALUES ($rainfall, $moisture, $slugs)", connection);
            insert.Parameters.AddWithValue("$rainfall", bed.Rainfall);
            insert.Parameters.AddWithValue("$moisture", bed.Moisture);
            insert.Parameters.AddWithValue("$slugs", bed.Slugs);
            insert.ExecuteNonQuery();
        }
    }
}
