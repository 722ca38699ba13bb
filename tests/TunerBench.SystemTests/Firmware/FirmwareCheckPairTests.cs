using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Firmware;

/// <summary>The pairs of <see cref="CheckPairs"/> that only firmware can make true.</summary>
public sealed class FirmwareCheckPairTests : IDisposable
{
    private const string PanelBoard = """
        { "version": 3, "chip": "atmega328p", "clock": "16 MHz", "serial": { "console": { "uart": 0 } },
          "parts": { "lcd": { "type": "lcd", "address": "0x27" } }, "outputs": { "lamp": "D13" } }
        """;

    /// <summary>The LCD's backpack has RS on bit 0, enable on bit 2, and the data on the top four bits.</summary>
    private const string PanelSketch = """
        #include <EEPROM.h>
        #include <Wire.h>
        volatile int state = 2;
        void put(int bits) { Wire.beginTransmission(0x27); Wire.write(bits); Wire.endTransmission(); }
        void nibble(int bits) { put(bits | 4); put(bits); delay(5); }
        void send(int value, int rs) { nibble((value & 0xF0) | rs); nibble(((value << 4) & 0xF0) | rs); }
        void setup() {
          Serial.begin(9600); Serial.println("ready");
          pinMode(13, OUTPUT); digitalWrite(13, HIGH);
          EEPROM.write(0, 0x2A);
          Wire.begin(); delay(50);
          nibble(0x30); nibble(0x30); nibble(0x30); nibble(0x20);
          send(0x28, 0); send(0x0C, 0); send(0x01, 0);
          send('7', 1); send('.', 1); send('1', 1);
        }
        void loop() { delay(10); }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void Each_check_passes_when_true_and_fails_when_untrue()
    {
        foreach (var pairs in CheckPairs.All.Where(pair => pair.Firmware is not null).GroupBy(pair => pair.Firmware))
        {
            var subject = Subject(pairs.Key);
            foreach (var pair in pairs)
            {
                Tool.Run(["run", scratch.Feature(pair.Before + pair.True), "--no-skips", .. subject]).ShouldExitWith(0);
                Tool.Run(["run", scratch.Feature(pair.Before + pair.Untrue), .. subject])
                    .ShouldExitWith(1)
                    .Output.Should()
                    .Contain($": Then {CheckPair.CheckIn(pair.Untrue)}");
            }
        }
    }

    private string[] Subject(string firmware) =>
        firmware switch
        {
            "panel" =>
            [
                "--controller",
                Sketches.BuildText(scratch, "native", PanelSketch),
                "--board",
                scratch.Write("panel.json", PanelBoard),
            ],
            "searcher" =>
            [
                "--tuner",
                $"{Sketches.PathOf(firmware, "board.json")}={Sketches.Build(scratch, "native", firmware)}",
            ],
            "tuner.asm" => ["--tuner", $"atu-100=firmware:{ExampleFirmware.AssembleTuner(scratch)}"],
            _ => throw new ArgumentException($"No firmware is called {firmware}.", nameof(firmware)),
        };
}
