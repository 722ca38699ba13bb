using TunerBench.Traces.Events;
using static TunerBench.SystemTests.Firmware.FirmwareBench;

namespace TunerBench.SystemTests.Firmware;

/// <summary>A chip that skips the turns of a waiting loop must do all that one does which runs each of them.</summary>
public sealed class IdleLoopTests : IDisposable
{
    private const string Members = """ "serial": { "radio": { "uart": 0 }, "console": { "uart": 1 } } """;

    private const string Helpers = """
        static volatile uint8_t ticks;
        ISR(TIMER0_OVF_vect) { ticks++; }
        static void tick(void) { TCCR0B = 3; TIMSK0 = 1; sei(); }
        static void say(const char *next) { while (*next) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = *next++; } }

        """;

    private readonly FirmwareBench bench = new();

    public void Dispose() => bench.Dispose();

    [SkippableTheory]
    // It waits for an interrupt's count, with interrupts off for a part of each turn.
    [InlineData("tick(); uint8_t seen; do { cli(); seen = ticks; sei(); } while (seen < 100);")]
    // Only memory shows that the turns differ.
    [InlineData("static volatile uint8_t turns; while (++turns) asm volatile(\"clr r24\" ::: \"r24\");")]
    // A slow counter reads the same for many turns, and moves on with no event.
    [InlineData("TCCR1B = 5; while (TCNT1 < 1000) {}")]
    // The receiver holds three bytes that are alike, so taking one changes no memory.
    [InlineData(
        "UBRR0 = 51; UCSR0B = _BV(RXEN0) | _BV(TXEN0); say(\"\\xFE\\xFE\\xFE\"); _delay_ms(20); "
            + "tick(); while (!ticks) {} "
            + "while (UCSR0A & _BV(RXC0)) (void)UDR0;"
    )]
    // Each turn puts the watchdog off.
    [InlineData("wdt_enable(WDTO_15MS); TCCR1B = 3; while (!(TIFR1 & _BV(TOV1))) wdt_reset(); wdt_disable();")]
    public void What_follows_the_loop_comes_at_the_same_moment(string loop)
    {
        var code = $"{Helpers}int main(void) {{ TCCR3B = 1; {loop} printf(\"%u\\n\", TCNT3); for (;;) {{}} }}";
        var controller = $"firmware:{bench.Build(code, "atmega2560")}";
        var board = bench.Board("atmega2560", Members);

        var skipping = Run(controller, Wait, board);
        var stepping = Run(controller, Wait, board, runsSingly: true);

        stepping.ShouldPass();
        Printed(stepping).Should().ContainSingle();
        skipping.Events.OfType<NoteEvent>().Should().Equal(stepping.Events.OfType<NoteEvent>());
    }
}
