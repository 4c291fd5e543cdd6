namespace Divot.Graph;

/// <summary>The shape of a simulated graph.</summary>
public enum GraphKind
{
    /// <summary>Every pair of variables is as likely to be linked as any other.</summary>
    Random,

    /// <summary>Preferential attachment: a few variables cause many.</summary>
    Hubs,

    /// <summary>Each variable causes the next.</summary>
    Chain,

    /// <summary>One variable causes all the others.</summary>
    Star,

    /// <summary>Every pair is linked.</summary>
    Complete,
}
