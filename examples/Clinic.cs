using System.Globalization;

namespace Divot.Graph.Examples;

/// <summary>
/// Simulates <c>data/clinic.csv</c>, the table of the walk-through. Patients with higher blood pressure are more often
/// given the drug, so a plain comparison hides that it works.
/// </summary>
internal static class Clinic
{
    /// <summary>What the drug does to everyone's blood pressure, in mmHg.</summary>
    public const double DrugEffect = -8;

    private const int Patients = 1200;

    public static CausalGraph Truth { get; } = new([],
    [
        new("age", "exercise"),
        new("exercise", "bmi"),
        new("age", "bp_before"),
        new("bmi", "bp_before"),
        new("smoker", "bp_before"),
        new("bp_before", "drug"),
        new("bp_before", "bp_after"),
        new("drug", "bp_after"),
    ]);

    public static void WriteCsv(TextWriter writer)
    {
        var random = new Random(1);
        writer.Write("patient,age,smoker,exercise,bmi,bp_before,drug,bp_after\n");
        for (int patient = 1; patient <= Patients; patient++)
        {
            int age = random.Next(30, 80);
            bool smoker = random.NextDouble() < 0.25;
            double exercise = Math.Exp(1.9 - 0.018 * age + random.Normal(0.4));
            double bmi = 22 + 11 * Math.Exp(-exercise / 3) + random.Normal(1.8);
            double before = 75 + 0.45 * age + 1.4 * bmi + (smoker ? 4 : 0) + random.Normal(8);
            bool drug = random.NextDouble() < 1 / (1 + Math.Exp((141 - before) / 8));
            double after = 18 + 0.87 * before + (drug ? DrugEffect : 0) + random.Normal(5);
            string weighed = random.NextDouble() < 0.03 ? "NA" : bmi.ToString("0.0", CultureInfo.InvariantCulture);
            writer.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"P{patient:0000},{age},{Word(smoker)},{exercise:0.0},{weighed},{before:0},{Word(drug)},{after:0}\n"));
        }
    }

    private static string Word(bool answer) => answer ? "yes" : "no";
}
