using Divot.Graph.Diagnostics;

namespace Divot.Graph.Screening;

/// <summary>What screening has to tell the user.</summary>
internal sealed class ScreeningLog(IEnumerable<string> notes)
{
    public List<LeftOutColumn> LeftOut { get; } = [];

    public List<string> Warnings { get; } = [.. notes];

    /// <summary>Records that a column takes no part.</summary>
    /// <param name="name">The column.</param>
    /// <param name="reason">Why, as a clause.</param>
    /// <param name="keepAs">The type that would keep the column, if the judgement may be wrong.</param>
    public void LeaveOut(string name, string reason, string? keepAs = null)
    {
        LeftOut.Add(new LeftOutColumn { Name = name, Reason = reason });
        string advice = keepAs is null ? "" : $" To keep it, give it a type (--type NAME={keepAs}).";
        Warnings.Add($"Column {Wording.Quote(name)} is left out: {reason}.{advice}");
    }

    /// <summary>Leaves out a column that no type could make usable, and says whether it did.</summary>
    public bool LeaveOutIfUnusable(string name, int present, int distinct)
    {
        if (present == 0)
            LeaveOut(name, "it is empty");
        else if (distinct == 1)
            LeaveOut(name, "it is constant");
        else if (present < TableScreening.MinimumRows)
            LeaveOut(name, $"it has only {present} values, and the tests need {TableScreening.MinimumRows}");
        else
            return false;
        return true;
    }
}
