namespace Divot.Graph.Constraints;

/// <summary>Knowledge resolved to variable numbers and checked: required edges are allowed and form no cycle.</summary>
internal sealed class EdgeRules
{
    private readonly int _count;
    private readonly bool[] _forbidden;
    private readonly bool[] _required;

    public EdgeRules(
        int count, IEnumerable<(int Cause, int Effect)> required, IEnumerable<(int Cause, int Effect)> forbidden)
    {
        _count = count;
        _forbidden = new bool[count * count];
        _required = new bool[count * count];
        foreach (var (cause, effect) in forbidden)
            _forbidden[cause * count + effect] = true;
        foreach (var (cause, effect) in required)
        {
            _required[cause * count + effect] = _forbidden[effect * count + cause] = true;
            _forbidden[cause * count + effect] = false;
        }
    }

    public static EdgeRules None(int count) => new(count, [], []);

    /// <summary>
    /// These rules with further variables, which have no causes, and only the effects that are allowed.
    /// </summary>
    /// <param name="count">The number of variables, old and new.</param>
    /// <param name="allows">Whether a new variable may cause an old one.</param>
    public EdgeRules WithSources(int count, Func<int, int, bool> allows)
    {
        bool Allowed(int cause, int effect) =>
            effect < _count && (cause < _count ? Allows(cause, effect) : allows(cause, effect));
        return count == _count
            ? this
            : new EdgeRules(count, Pairs(_count, Requires), Pairs(count, (cause, effect) => !Allowed(cause, effect)));
    }

    /// <summary>These rules and some more.</summary>
    public EdgeRules With(IEnumerable<(int Cause, int Effect)> required,
        IEnumerable<(int Cause, int Effect)> forbidden) =>
        new(_count, Pairs(_count, Requires).Concat(required), Pairs(_count, (a, b) => !Allows(a, b)).Concat(forbidden));

    public bool Allows(int cause, int effect) => cause != effect && !_forbidden[cause * _count + effect];

    public bool Requires(int cause, int effect) => _required[cause * _count + effect];

    /// <summary>The ordered pairs of variables that pass a test.</summary>
    public static IEnumerable<(int Cause, int Effect)> Pairs(int count, Func<int, int, bool> keep)
    {
        for (int cause = 0; cause < count; cause++)
        {
            for (int effect = 0; effect < count; effect++)
            {
                if (keep(cause, effect))
                    yield return (cause, effect);
            }
        }
    }
}
