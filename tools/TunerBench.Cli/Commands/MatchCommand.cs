using System.CommandLine;
using System.Text.Json.Nodes;
using TunerBench.Reports.Pages;
using TunerBench.Running.Matching;
using TunerBench.Simulators.Antennas;
using TunerBench.Simulators.Circuits;
using TunerBench.Stations.Kinds;

namespace TunerBench.Cli.Commands;

internal sealed class MatchCommand : BenchCommand
{
    private readonly Option<string> tuner,
        antenna,
        frequency,
        l,
        c,
        side,
        variant,
        seed,
        page;
    private readonly Option<bool> ideal,
        json;

    public MatchCommand()
        : base(
            "match",
            "Find the best setting that a tuner can reach for an antenna, or the SWR of a given one.",
            "--tuner relay12 --antenna doublet-31m"
        )
    {
        tuner = Text("--tuner", "MODEL", "The tuner.", required: true);
        antenna = Text(
            "--antenna",
            "A",
            "An impedance such as 120-j80, a sweep file or a built-in antenna.",
            required: true
        );
        frequency = Text("--frequency", "F", "Such as 7.1MHz. With none, a table of the amateur bands.");
        l = Text("--l", "CODE", "With --c and --side: the setting to evaluate.");
        c = Text("--c", "CODE", "The capacitor's code.");
        side = Text("--side", "radio|antenna", "Where the shunt capacitor sits.");
        variant = Text("--variant", "0-5", "In place of --side, a DL4JAL variant.");
        ideal = Flag("--ideal", "Lossless parts at their nominal values, with no stray reactance.");
        seed = Text("--seed", "N", "Decides the parts' tolerances, as in run and serve. Default 0.");
        page = Text("--html", "FILE", "Also write a page of the SWR across each band, before and after tuning.");
        json = Flag("--json", "Print the result as JSON.");
    }

    protected override int Execute()
    {
        var model = Value<TunerKind>(tuner, Catalog.Tuner).Model;
        var network = model.Built(new(model), Has(ideal), Value(seed, OptionValues.Seed));
        var (load, setting) = (
            Value<IAntenna>(antenna, text => AntennaLibrary.Parse(text, ".")),
            GivenSetting(network)
        );
        foreach (var warning in (load as Sweep)?.Warnings ?? [])
        {
            Terminal.Warning(warning);
        }

        var covered = Band
            .All.Select(band =>
                (
                    band.Name,
                    Inside: Enumerable
                        .Range(0, 101)
                        .Select(percent => band.At(percent / 100.0))
                        .Where(at => load is not Sweep sweep || sweep.Covers(at))
                        .ToList()
                )
            )
            .ToList();
        if (Value<string?>(page, file => OutputFile.NotOver(Value(antenna)!, file)) is { } path)
        {
            var curves = covered
                .Where(band => band.Inside.Count > 0)
                .Select(band => new
                {
                    band.Name,
                    Points = band.Inside.Select(at => MatchPoint.At(at, load, network, setting).ToJson()),
                });
            OutputFile.Write(
                path,
                HtmlPage.Build("bands", new { Title = $"{model.Title} with {load}", Bands = curves })
            );
        }

        if (Value<Frequency?>(frequency, text => Frequency.Parse(text)) is { } one)
        {
            PrintOne(MatchPoint.At(one, load, network, setting));
            return ExitCode.Ok;
        }

        // Where a sweep covers only part of a band, that part's middle stands for it.
        var bands = covered.ConvertAll(band =>
            (
                band.Name,
                Point: band.Inside.Count == 0
                    ? null
                    : MatchPoint.At(band.Inside[band.Inside.Count / 2], load, network, setting)
            )
        );
        if (bands.TrueForAll(band => band.Point is null))
        {
            throw new InputException(
                $"--antenna: {load} covers no amateur band from 160 to 10 m. Give a --frequency inside it."
            );
        }

        PrintBands(bands, $"{model.Title} with {load}");
        return ExitCode.Ok;
    }

    private Setting? GivenSetting(Network network)
    {
        var given = new[] { Value(l), Value(c), Value(side) ?? Value(variant) }.Count(text => text is not null);
        var circuit = Value(
            side,
            text => Names.Find("side", text, Setting.LowPass, known => new Setting(0, 0, known).Side!),
            Value(variant, text => (Circuit)Quantity.Whole(text, "variant", 0, 5))
        );
        return given == 0 ? null
            : given < 3
                ? throw new InputException(
                    "--l, --c and --side go together: give all three, or none for the best setting."
                )
            : !network.Circuits.Contains(circuit)
                ? throw new InputException(
                    $"--variant: this tuner has variants {string.Join(", ", network.Circuits.Select(known => (int)known))}."
                )
            : new(
                Value(l, text => Quantity.Whole(text, "code", 0, network.Coils.HighestCode)),
                Value(c, text => Quantity.Whole(text, "code", 0, network.Capacitors.HighestCode)),
                circuit
            );
    }

    private void PrintOne(MatchPoint point)
    {
        if (Has(json))
        {
            Terminal.Print(point.ToJson());
            return;
        }

        Terminal.Line(
            point.Input.Swr.Ratio <= 2 ? Tone.Good : Tone.Bad,
            $"SWR {point.Input.Swr}",
            $" on {point.Frequency}: {point.Verdict}"
        );
        Terminal.Table(
            [
                ["setting", $"{point.Setting}{(point.Parts.Length > 0 ? $" ({point.Parts})" : "")}"],
                ["antenna", $"{point.Load}, SWR {point.Load.Swr}"],
                ["radio sees", $"{point.Input}"],
                ["tuner loss", Invariant($"{point.LossDecibels:0.00} dB")],
            ],
            hasHeading: false
        );
    }

    private void PrintBands(List<(string Name, MatchPoint? Point)> bands, string title)
    {
        if (Has(json))
        {
            Terminal.Print(
                new JsonObject
                {
                    ["bands"] = new JsonArray([
                        .. bands
                            .Where(band => band.Point is not null)
                            .Select(band => Labelled(band.Point!.ToJson(), band.Name)),
                    ]),
                }
            );
            return;
        }

        Terminal.Line(title, Tone.Heading);
        Terminal.Table(
            bands
                .Select(band =>
                    band.Point is { } point
                        ?
                        [
                            band.Name,
                            $"{point.Frequency}",
                            $"{point.Load}",
                            $"{point.Load.Swr}",
                            $"{point.Input.Swr}",
                            point.Verdict,
                            Invariant($"{point.LossDecibels:0.0} dB"),
                            $"{point.Setting}",
                        ]
                        : new[] { band.Name, "", "outside the sweep", "", "", "", "", "" }
                )
                .Prepend(["Band", "Frequency", "Antenna", "SWR", "Tuned", "", "Loss", "Setting"])
        );
    }

    private static JsonObject Labelled(JsonObject point, string band)
    {
        point.Insert(0, "band", band);
        return point;
    }
}
