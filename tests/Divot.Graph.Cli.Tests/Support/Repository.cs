namespace Divot.Graph.Cli.Tests.Support;

internal static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Divot.Graph.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
