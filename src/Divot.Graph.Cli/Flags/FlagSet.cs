using System.CommandLine;

namespace Divot.Graph.Cli.Flags;

/// <summary>
/// The flags that fill one options record. Only those given are applied, so the defaults stay the record's own.
/// They are parsed as text, which keeps the parser's generic code precompiled and the messages ours.
/// </summary>
internal sealed class FlagSet<TOptions>(Command command)
{
    private readonly List<Flag> _flags = [];

    /// <summary>Whether the flags added next have any effect on this command.</summary>
    public bool InUse { get; set; } = true;

    /// <summary>
    /// For the flags added next: says on what they depend if the other settings leave them idle, and null otherwise.
    /// </summary>
    public Func<TOptions, string?>? IdleWhen { get; set; }

    public void Add(string name, string value, string help, Func<TOptions, FlagValue, TOptions> apply) =>
        Add(new Option<string>(name) { HelpName = value, Description = help }, apply);

    public void AddRepeatable(string name, string value, string help, Func<TOptions, FlagValue, TOptions> apply) =>
        Add(new Option<string[]>(name) { HelpName = value, Description = $"{help} Repeatable." }, apply);

    public void AddSwitch(string name, string help, Func<TOptions, TOptions> apply) =>
        Add(new Option<bool>(name) { Arity = ArgumentArity.Zero, Description = help }, (options, _) => apply(options));

    public TOptions Read(ParseResult parsed, TOptions options, Action<string> warn)
    {
        var given = _flags.FindAll(flag => parsed.GetResult(flag.Option) is { Implicit: false });
        foreach (var flag in given)
        {
            var applied = options;
            foreach (string text in parsed.GetResult(flag.Option)!.Tokens.Select(token => token.Value)
                .DefaultIfEmpty(""))
            {
                applied = flag.Apply(applied, new FlagValue(flag.Option.Name, text));
            }

            options = flag.InUse ? applied : options;
        }

        foreach (var flag in given)
        {
            if ((flag.InUse ? flag.IdleWhen?.Invoke(options) : $"on {command.Name}") is { } reason)
                warn($"{flag.Option.Name} has no effect {reason}.");
        }

        return options;
    }

    private void Add(Option option, Func<TOptions, FlagValue, TOptions> apply)
    {
        option.Hidden = !InUse;
        command.Add(option);
        _flags.Add(new Flag(option, apply, IdleWhen, InUse));
    }

    private sealed record Flag(
        Option Option, Func<TOptions, FlagValue, TOptions> Apply, Func<TOptions, string?>? IdleWhen, bool InUse);
}
