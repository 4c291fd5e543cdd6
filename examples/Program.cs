using Divot.Graph.Examples;

(string Name, Action Run)[] examples =
[
    ("quick-start", QuickStart.Run),
    ("records", FromRecords.Run),
    ("files", WithFiles.Run),
    ("knowledge", WithKnowledge.Run),
    ("wildcards", WithWildcards.Run),
    ("sqlite", FromSqlite.Run),
    ("data-frame", FromDataFrame.Run),
    ("custom-score", WithCustomScore.Run),
    ("time-series", OverTime.Run),
    ("experiments", WithExperiments.Run),
    ("effects", Effects.Run),
];

if (args is ["garden-table"])
{
    Garden.WriteCsv(Console.Out);
    return 0;
}

if (args.Except(examples.Select(example => example.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no example '{unknown}'. Name none, or some of:"
        + $" {string.Join(", ", examples.Select(example => example.Name))}.");
    return 2;
}

foreach (var (name, run) in examples.Where(example => args.Length == 0 || args.Contains(example.Name)))
{
    Console.WriteLine($"== {name}");
    run();
}

return 0;
