namespace Divot.Graph.Cli.Files;

/// <summary>Finds the file that a path leads to, through symbolic links in any of its parts.</summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows.</summary>
    private const int MaxLinks = 40;

    /// <summary>The usual file systems of Windows and macOS ignore case.</summary>
    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    /// <summary>The file need not exist.</summary>
    /// <param name="path">Any path.</param>
    /// <param name="isDescriptor">Whether the path names an open file descriptor, as <c>/dev/stderr</c> does.</param>
    public static string Of(string path, out bool isDescriptor)
    {
        isDescriptor = false;
        int links = 0;
        string resolved = "";
        var parts = new Stack<string>();
        Push(Path.GetFullPath(path));
        while (parts.TryPop(out string? part))
        {
            isDescriptor |= parts.Count == 0 && IsDescriptorFolder(resolved);
            string next = Path.GetFullPath(Path.Combine(resolved, part));
            if (new FileInfo(next).LinkTarget is not { } target)
                resolved = next;
            else if (++links <= MaxLinks)
                Push(target);
            else
                throw new IOException("Its symbolic links form a loop.");
        }

        return resolved;

        void Push(string more)
        {
            string root = Path.GetPathRoot(more) ?? "";
            resolved = root.Length > 0 ? root : resolved;
            foreach (string name in Enumerable.Reverse(
                more[root.Length..].Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries)))
            {
                parts.Push(name);
            }
        }
    }

    private static bool IsDescriptorFolder(string folder) =>
        folder == "/dev/fd"
            || (folder.StartsWith("/proc/", StringComparison.Ordinal)
                && folder.EndsWith("/fd", StringComparison.Ordinal));
}
