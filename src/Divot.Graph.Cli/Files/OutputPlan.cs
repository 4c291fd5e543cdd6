using Divot.Graph.Cli.Flags;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Cli.Files;

/// <summary>One thing to write.</summary>
/// <param name="Path">The file as the user named it, or null for standard output.</param>
/// <param name="Format">One of <see cref="FormatNames"/>.</param>
internal sealed record Output(string? Path, string Format);

/// <summary>Works out from <c>--format</c>, <c>-o</c> and <c>--quiet</c> what goes where.</summary>
internal static class OutputPlan
{
    /// <param name="offered">The command's formats, with the default first.</param>
    /// <param name="formatFlag">The value of <c>--format</c>, if given.</param>
    /// <param name="paths">The values of <c>-o</c>.</param>
    /// <param name="quiet">Whether files go without a summary.</param>
    public static IReadOnlyList<Output> Of(
        IReadOnlyList<string> offered, string? formatFlag, IReadOnlyList<string> paths, bool quiet)
    {
        string? asked = formatFlag is null ? null : new FlagValue("--format", formatFlag).OneOf(offered);
        List<Output> outputs = [.. paths.Select(path => ForFile(path, offered, asked))];
        if (outputs.Exists(output => output.Path is null))
            return outputs;

        // Files come first, so that a pager or a slow reader of standard output does not hold them up.
        if (outputs.Count == 0 || (asked is not null && !outputs.Exists(output => output.Format == asked)))
            outputs.Add(new Output(null, asked ?? offered[0]));
        else if (!quiet && offered.Contains(FormatNames.Text))
            outputs.Add(new Output(null, FormatNames.Text));
        return outputs;
    }

    public static Output ForFile(string path, IReadOnlyList<string> offered, string? asked = null)
    {
        if (path is "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1")
            return new Output(null, asked ?? offered[0]);

        // Several formats are at home in a .txt file, and a matrix is CSV too.
        string extension = Path.GetExtension(path);
        bool plain = extension.Length == 0 || extension.Equals(".txt", StringComparison.OrdinalIgnoreCase);
        string? named = FormatNames.FromExtension(path);
        if (asked is not null && (named is null || plain || (named, asked) is (FormatNames.Csv, FormatNames.Matrix)))
            return new Output(path, asked);
        if (named is not null && offered.Contains(named))
            return new Output(path, named);
        if (plain)
            return new Output(path, offered[0]);

        throw new InvalidInputException(named is null
            ? $"Cannot tell a format from the extension of {Wording.Quote(path)}."
                + $" Choose {FlagValue.Alternatives(offered)}, by the extension or with --format."
            : $"Cannot write {Wording.Quote(path)} as {named}:"
                + $" this result comes as {FlagValue.Alternatives(offered)}.");
    }
}
