namespace Divot.Graph.Laws;

/// <summary>What a row adds to its parents to make its value. A class of mechanism reads one part or both.</summary>
/// <param name="Choice">Uniform between 0 and 1. It picks a level, or whether the value is on its pile.</param>
/// <param name="Residual">The continuous noise, standardised.</param>
internal readonly record struct Noise(double Choice, double Residual);
