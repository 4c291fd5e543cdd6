using System.Diagnostics;

namespace Divot.Graph.Benchmarks.Support;

/// <summary>One table of a study.</summary>
/// <param name="Name">What <c>--only</c> calls it.</param>
/// <param name="Measure">Does the work.</param>
internal sealed record Measurement(string Name, Func<MarkdownTable> Measure)
{
    /// <summary>The measurements that <c>--only</c> names, or all of them.</summary>
    public static Measurement[] Choose(Arguments arguments, params Measurement[] all)
    {
        string[] wanted = arguments.All("--only"), names = [.. all.Select(measurement => measurement.Name)];
        if (wanted.Except(names).FirstOrDefault() is { } unknown)
            throw new InvalidInputException($"--only takes one of {string.Join(", ", names)}, but is '{unknown}'.");
        return Array.FindAll(all, measurement => wanted.Length == 0 || wanted.Contains(measurement.Name));
    }

    public static void PrintChosen(Arguments arguments, params Measurement[] all)
    {
        foreach (var measurement in Choose(arguments, all))
            measurement.Print();
    }

    public MarkdownTable Print()
    {
        var clock = Stopwatch.StartNew();
        var table = Measure();
        Console.WriteLine($"## {Name}\n\n{table}");
        Console.Error.WriteLine($"{Name} took {clock.Elapsed.TotalSeconds:F0} s");
        return table;
    }
}
