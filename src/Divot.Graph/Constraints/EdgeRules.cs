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
            _required[cause * count + effect] = _forbidden[effect * count + cause] = true;
    }

    public static EdgeRules None(int count) => new(count, [], []);

    public bool Allows(int cause, int effect) => cause != effect && !_forbidden[cause * _count + effect];

    public bool Requires(int cause, int effect) => _required[cause * _count + effect];
}
