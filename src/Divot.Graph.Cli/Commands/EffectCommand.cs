using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;
using Divot.Graph.IO.Report;

namespace Divot.Graph.Cli.Commands;

internal sealed class EffectCommand : ModelCommand
{
    private readonly Option<string> _treatment =
        Flag("--treatment", "COLUMN", "The column that is set.", required: true);
    private readonly Option<string> _outcome = Flag("--outcome", "COLUMN", "The column that responds.", required: true);
    private readonly Option<string> _from =
        Flag("--from", "A", "The treatment's value before. Default: compare all values.");
    private readonly Option<string> _to = Flag("--to", "B", "Its value after.");
    private readonly Option<string> _among = Flag("--among", "all|treated", "The rows to average over. Default: all.");
    private readonly Option<string> _adjust =
        Flag("--adjust", "A,B", "Adjust for these columns, with no graph. Give '' for none, as in a trial.");
    private readonly Option<string> _instrument =
        Flag("--instrument", "COLUMN", "A column that moves the treatment, and the outcome only through that.");
    private readonly Option<string> _by = Flag("--by", "COLUMN", "Give the effect in each of its levels or bands too.");

    public EffectCommand()
        : base("effect", "Estimate how an outcome changes when a treatment is changed.", FormatNames.Answers)
    {
        Option[] own = [_treatment, _outcome, _from, _to, _adjust, _instrument, _by, _among];
        foreach (var (place, option) in own.Index())
            Options.Insert(place, option);
    }

    protected override void Execute(Invocation run)
    {
        var query = new EffectQuery(run.Parsed.GetRequiredValue(_treatment), run.Parsed.GetRequiredValue(_outcome))
        {
            From = run.Parsed.GetValue(_from),
            To = run.Parsed.GetValue(_to),
            AmongTreated = new FlagValue(_among.Name, run.Parsed.GetValue(_among) ?? "all")
                .OneOf(["all", "treated"]) != "all",
            Adjust = run.Parsed.GetValue(_adjust) switch
            {
                null => null,
                "" => [],
                var names => new FlagValue(_adjust.Name, names).Names(),
            },
            Instrument = run.Parsed.GetValue(_instrument),
            By = run.Parsed.GetValue(_by),
        };
        var needs = new Needs(_ => query.Columns) { Graph = query is { Adjust: null, Instrument: null } };
        var effect = Ask(run, needs, model => model.Effect(query, run.Cancellation));
        run.Messages.Warn(effect.Warnings);
        run.Write(Renderers.Answer(
            text => EffectText.Write(effect, text), () => ResultJson.Write(effect), () => EffectReport.Write(effect)));
    }
}
