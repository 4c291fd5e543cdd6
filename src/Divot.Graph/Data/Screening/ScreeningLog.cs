using Divot.Graph.Diagnostics;

namespace Divot.Graph.Screening;

/// <summary>What screening has to tell the user.</summary>
internal sealed class ScreeningLog(IEnumerable<string> notes)
{
    /// <summary>Why a column with one value is left out.</summary>
    public const string Constant = "it is constant";

    public List<LeftOutColumn> LeftOut { get; } = [];

    public List<string> Warnings { get; } = [.. notes];

    /// <summary>Records that a column takes no part.</summary>
    /// <param name="name">The column.</param>
    /// <param name="reason">Why, as a clause.</param>
    /// <param name="advice">What the user can do, as a sentence.</param>
    public void LeaveOut(string name, string reason, string advice = "")
    {
        LeftOut.Add(new LeftOutColumn { Name = name, Reason = reason });
        Warnings.Add($"Column {Wording.Quote(name)} is left out: {reason}. {advice}".TrimEnd());
    }

    /// <summary>The advice where the judgement may be wrong.</summary>
    public static string KeepAs(string type) => $"To keep it, give it a type (--type NAME={type}).";

    /// <summary>Records that some values of a column count as missing.</summary>
    public void Blanked(string name, double[] values, int cells, string what, string why) => Warnings.Add(
        $"{Holds(name, values, cells)}, taken for {what} and blanked as by --missing: {why}."
        + " If the values are real, give the column a type (--type NAME=TYPE).");

    /// <summary>Warns that some values of a column may stand for missing cells.</summary>
    public void Suspect(string name, double[] values, int cells, string what, string why)
    {
        var flags = values.Select(value => $"--missing {Wording.Quote($"{name}={Wording.Number(value)}")}");
        Warnings.Add(
            $"{Holds(name, values, cells)}, which may be {what}: {why}. If so, add {string.Join(' ', flags)}.");
    }

    /// <summary>Leaves out a column that no type could make usable, and says whether it did.</summary>
    public bool LeaveOutIfUnusable(string name, int present, int distinct)
    {
        if (present == 0)
            LeaveOut(name, "it is empty");
        else if (distinct == 1)
            LeaveOut(name, Constant);
        else if (present < TableScreening.MinimumRows)
            LeaveOut(name, $"it has only {present} values, and the tests need {TableScreening.MinimumRows}");
        else
            return false;
        return true;
    }

    private static string Holds(string name, double[] values, int cells) =>
        $"Column {Wording.Quote(name)} holds {Wording.List(Array.ConvertAll(values, Wording.Number))}"
        + $" in {Wording.Count(cells, "row")}";
}
