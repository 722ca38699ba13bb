using System.Text.RegularExpressions;
using TunerBench.Tests.Pic;

namespace TunerBench.SystemTests.Firmware;

/// <summary>gpsim has no PIC16F1938, but its PIC16F1788 has the same core.</summary>
public sealed class GpsimTests : IDisposable
{
    private const int Programs = 200;

    private static readonly int[] Watched = [3, 4, 5, 6, 7, 8, 9, .. RandomProgram.Addresses];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void Random_programs_end_with_the_same_ram_flags_and_cycle_count()
    {
        var gpsim = Outside.Program("gpsim", "gpsim");
        for (var seed = 0; seed < Programs; seed++)
        {
            var program = new PicProgram().Do([.. RandomProgram.Of(seed)]);
            var last = program.Words.Count - 1;
            string[] commands =
            [
                $"break e {last}",
                "run",
                .. Watched.Select(address => $"reg({address})"),
                "cycles",
                "quit",
            ];
            var script = scratch.Write("run.stc", string.Join('\n', commands) + "\n");
            var hex = scratch.Write("random.hex", IntelHex.Of(program.Image()));
            var printed = Child.Run(gpsim, "-i", "-p", "p16f1788", hex, "-I", script).Output;
            var values = Regex
                .Matches(printed, @"\] = \$([0-9a-f]+)", RegexOptions.IgnoreCase)
                .Select(match => Convert.ToInt64(match.Groups[1].Value, 16));
            var cycles = long.Parse(
                Regex.Match(printed, @"(\d+) = 0x\w+\s*Exiting").Groups[1].Value,
                CultureInfo.InvariantCulture
            );

            var device = program.Start().Chip.Device;
            device.Clock.Limit = cycles;
            device.Core.Run();
            device.Core.Counter.Should().Be(last, "seed {0}:\n{1}", seed, printed);
            Watched
                .Select(address => (long)program[address])
                .Should()
                .Equal(values.Take(Watched.Length), "seed {0}", seed);

            // The last word jumps to itself, so being there proves the count only if it was not there sooner.
            var sooner = program.Start().Chip.Device;
            sooner.Clock.Limit = cycles - 2;
            sooner.Core.Run();
            sooner.Core.Counter.Should().NotBe(last, "seed {0}", seed);
        }
    }
}
