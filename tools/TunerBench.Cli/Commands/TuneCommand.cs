using System.CommandLine;
using System.Text.Json.Nodes;
using Nito.AsyncEx;
using TunerBench.Drivers.Icom;
using TunerBench.Drivers.Ports;
using TunerBench.Drivers.Tuning;
using TunerBench.Running.Matching;
using TunerBench.Stations.Kinds;

namespace TunerBench.Cli.Commands;

internal sealed class TuneCommand : BenchCommand
{
    private readonly Option<string> radio,
        tuner,
        address,
        maxKeyDown,
        swrLimit,
        baud,
        tunerBaud,
        memoryFile;
    private readonly Option<string[]> driverOptions;
    private readonly Option<bool> json;

    public TuneCommand()
        : base(
            "tune",
            "Tune once with the real drivers, on real or served ports. This transmits.",
            "--radio ic-7300=/dev/ttyUSB0 --tuner mat-1500pro=/dev/ttyUSB1"
        )
    {
        radio = Text("--radio", "MODEL=PORT", "The radio and its port.", required: true);
        tuner = Text("--tuner", "MODEL=PORT", "The tuner and its port.", required: true);
        address = Text("--address", "HEX", "The radio's CI-V address, if it is not the model's usual one.");
        maxKeyDown = Text("--max-key-down", "20s", "The longest that the carrier may last.");
        swrLimit = Text("--swr-limit", "2.0", "The worst SWR that counts as success.");
        baud = Text("--baud", "19200", "The radio's rate.");
        tunerBaud = Text("--tuner-baud", "N", "The tuner's rate, if it is not the model's usual one.");
        driverOptions = Texts(
            "--option",
            "NAME=VALUE",
            "An option of the tuner's driver; 'tunerbench devices MODEL' lists them."
        );
        memoryFile = Text("--memory", "FILE", "Where relay12's matches are kept from one tune to the next.");
        json = Flag("--json", "Print the result as JSON.");
    }

    protected override int Execute()
    {
        using var interrupts = new Interrupts();
        var memory = Value(memoryFile, MemoryFile.Read, new());
        var result = AsyncContext.Run(() => TuneAsync(memory, interrupts.Token));
        if (Has(json))
        {
            Terminal.Print(
                new JsonObject
                {
                    ["succeeded"] = result.Succeeded,
                    ["swr"] = result.Swr is { } swr ? Math.Round(swr.Ratio, 3) : null,
                    ["confirmedReceiving"] = result.ConfirmedReceiving,
                    ["error"] = result.Error,
                    ["restored"] = result.Restored,
                    ["frequencyHz"] = result.Frequency?.Hertz,
                    ["keyDownSeconds"] = Math.Round(result.KeyDown.TotalSeconds, 3),
                }
            );
        }
        else if (result.Succeeded)
        {
            Terminal.Line(
                Tone.Good,
                "Tuned",
                Invariant(
                    $" {result.Frequency} to SWR {result.Swr} in {result.KeyDown.TotalSeconds:0.0} s on the air. The radio is receiving, and as it was."
                )
            );
        }
        else
        {
            Terminal.Line(
                Tone.Bad,
                "Not tuned.",
                result.ConfirmedReceiving ? " The radio is receiving." : " CHECK THE RADIO: receive was not confirmed."
            );
        }

        if (result.Error is { } error)
        {
            Terminal.Error(error);
        }

        if (result.Succeeded && Value(memoryFile) is { } path)
        {
            MemoryFile.Write(path, memory);
        }

        return result.Succeeded ? ExitCode.Ok : ExitCode.Failed;
    }

    private async Task<TuneResult> TuneAsync(Drivers.Matching.MatchMemory memory, CancellationToken interrupt)
    {
        var (radioKind, radioPort) = Value(radio, text => OptionValues.DeviceOnPort(text, Catalog.Radio));
        var (tunerKind, tunerPort) = Value(tuner, text => OptionValues.DeviceOnPort(text, Catalog.Tuner));
        var chosen = new Dictionary<string, string>();
        Values(driverOptions, text =>
            OptionValues.Pair(text, '=', "antenna=2") is var (name, value)
                ? chosen[DriverSetup.OptionName(tunerKind, name)] = value
                : ""
        );
        var radioOptions = new IcomOptions { Address = Value<byte?>(address, text => Hex.ParseAddress(text)) };
        var options = new TuneOptions
        {
            MaxKeyDown = Value(maxKeyDown, OptionValues.KeyDownLimit, TimeSpan.FromSeconds(20)),
            SwrLimit = Value(swrLimit, Swr.Parse, new(2)),
            Warn = Warn,
        };
        var (radioRate, tunerRate) = (
            Value(baud, OptionValues.Baud, 19200),
            Value(tunerBaud, OptionValues.Baud, (int)(tunerKind.Model.Baud?.Value ?? 9600))
        );

        using var radioDriver = new IcomRadio(
            await Port.OpenAsync(radioPort, radioRate, interrupt),
            radioKind.Driver,
            TimeProvider.System,
            radioOptions
        );
        using var tunerLink = await Port.OpenAsync(tunerPort, tunerRate, interrupt);
        using var tunerDriver = Named("--tuner", () =>
            tunerKind.Driver(new(tunerLink, TimeProvider.System, chosen) { Memory = memory })
        );
        return await new TuneSequence(radioDriver, tunerDriver, options).RunAsync(interrupt);
    }

    /// <summary>On another thread, because a terminal that is paused or gone must not hold up the unkey.</summary>
    private static void Warn(string warning) => Task.Run(() => Terminal.Warning(warning));
}
