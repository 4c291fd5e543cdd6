namespace Divot.Graph;

/// <summary>What a question asks.</summary>
public enum QuestionKind
{
    /// <summary>Whether anything changes the column. If not, say so with <see cref="Knowledge.Exogenous"/>.</summary>
    Exogenous,

    /// <summary>Whether the column changes anything. If not, say so with <see cref="Knowledge.Sink"/>.</summary>
    Sink,

    /// <summary>Which of two columns changes the other. Say so with <see cref="Knowledge.Require"/>.</summary>
    Direction,
}

/// <summary>A question for the analyst, whose answer would settle strong arrows that are unsure.</summary>
public sealed record OpenQuestion
{
    internal OpenQuestion(QuestionKind kind, IReadOnlyList<string> columns, int settles) =>
        (Kind, Columns, Settles) = (kind, columns, settles);

    /// <summary>What it asks.</summary>
    public QuestionKind Kind { get; }

    /// <summary>The column that it is about, or the two ends of the arrow.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>How many such arrows it could settle, beyond those of the questions before it.</summary>
    public int Settles { get; }

    /// <summary>The question as a person would ask it.</summary>
    public string Text => Ask(name => name);

    internal string Ask(Func<string, string> shown) => Kind switch
    {
        QuestionKind.Exogenous => $"Could anything here change {shown(Columns[0])}?",
        QuestionKind.Sink => $"Could {shown(Columns[0])} change anything else here?",
        _ => $"Does {shown(Columns[0])} change {shown(Columns[1])}, or the other way round?",
    };
}
