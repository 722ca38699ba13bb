using TunerBench.Running;
using TunerBench.Traces.Events;

namespace TunerBench.SystemTests.Firmware;

/// <summary>Builds small pieces of firmware, and runs them as the controller in this process.</summary>
internal sealed class FirmwareBench : IDisposable
{
    public const string Radio = "Given an IC-7300 on 7.1 MHz in FM at 10 W\n";
    public const string Wait = Radio + "When 1 s passes\nThen the radio never transmitted";

    /// <summary>It is one line long, so that a test's own code begins on line 2.</summary>
    private const string Includes = "#include \"all.h\"\n";

    private const string Header = """
        #define F_CPU 16000000UL
        #include <avr/eeprom.h>
        #include <avr/interrupt.h>
        #include <avr/io.h>
        #include <avr/wdt.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <util/delay.h>
        #define APART __attribute__((noinline))
        #ifdef UDR1
        static int put(char letter, FILE *to) { loop_until_bit_is_set(UCSR1A, UDRE1); UDR1 = letter; return 0; }
        static FILE console = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
        __attribute__((constructor)) static void open_console(void) { UBRR1 = 8; UCSR1B = _BV(TXEN1); stdout = &console; }
        #endif
        """;

    public Scratch Scratch { get; } = new();

    public static string[] Printed(ScenarioResult result) =>
        [.. result.Events.OfType<NoteEvent>().Where(note => note.IsPrinted).Select(note => note.Text)];

    public static ScenarioResult Run(string controller, string steps, string board = null, bool runsSingly = false)
    {
        var options = new RoleArguments
        {
            Controller = controller,
            Board = board,
            Prompt = () => { },
        }.Options();
        var instruments = options.Instruments with { RunsSingly = runsSingly };
        var scenario = Bench.Parse(Bench.FeatureText(steps)).Single();
        return ScenarioRunner.Run(scenario, options with { Instruments = instruments });
    }

    /// <summary>Returns the path of main.elf.</summary>
    public string Build(string code, string chip = "atmega328p", params string[] options)
    {
        Scratch.Write("all.h", Header);
        var source = Scratch.Write("main.c", Includes + code);
        Child
            .Run(
                Outside.Program("avr-gcc", "gcc-avr avr-libc"),
                [$"-mmcu={chip}", "-Os", "-g", .. options, source, "-o", Scratch["main.elf"]]
            )
            .ShouldExitWith(0);
        return Scratch["main.elf"];
    }

    public string Board(string chip, string members) =>
        Scratch.Write("board.json", $$"""{ "version": 3, "chip": "{{chip}}", "clock": "16 MHz", {{members}} }""");

    public void Dispose() => Scratch.Dispose();
}
