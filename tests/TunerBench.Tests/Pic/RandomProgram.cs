namespace TunerBench.Tests.Pic;

/// <summary>Seeded programs that use every instruction which computes or jumps, and always reach their last word.</summary>
internal static class RandomProgram
{
    private static readonly int[] OnFiles =
    [
        0x00,
        0x01,
        0x02,
        0x03,
        0x04,
        0x05,
        0x06,
        0x07,
        0x08,
        0x09,
        0x0A,
        0x0C,
        0x0D,
        0x0E,
        0x35,
        0x36,
        0x37,
        0x3B,
        0x3D,
    ];
    private static readonly int[] OnLiterals = [0x30, 0x38, 0x39, 0x3A, 0x3C, 0x3E];

    /// <summary>The RAM that they touch: some of each of three banks, and the common bytes.</summary>
    public static int[] Addresses { get; } =
    [.. new[] { 0x20, 0xA0, 0x120 }.SelectMany(bank => Enumerable.Range(bank, 16)), .. Enumerable.Range(0x70, 16)];

    public static List<int> Of(int seed)
    {
        var random = new Random(seed);
        List<int> words = [];
        foreach (var address in Addresses)
        {
            words.AddRange([0x0020 | (address >> 7), 0x3000 | random.Next(256), 0x0080 | (address & 0x7F)]);
        }

        for (var count = 0; count < 200; count++)
        {
            words.AddRange(Phrase(random, words.Count));
        }

        return [.. words, PicProgram.Stop];
    }

    private static int[] Phrase(Random random, int at)
    {
        int File() => (random.Next(2) == 0 ? 0x20 : 0x70) + random.Next(16);
        int Simple() =>
            random.Next(4) switch
            {
                0 => (OnLiterals[random.Next(OnLiterals.Length)] << 8) | random.Next(256),
                1 => 0x1000 | (random.Next(16) << 7) | File(),
                _ => OnFile(OnFiles[random.Next(OnFiles.Length)]),
            };
        int OnFile(int high) => (high << 8) | (high < 2 ? 0x80 : random.Next(2) << 7) | File();

        var pointer = random.Next(2);
        int[] Aim(int address) =>
            [0x3000 | (address & 0xFF), 0x0084 + (2 * pointer), 0x3000 | (address >> 8), 0x0085 + (2 * pointer)];
        var inRam = random.Next(2) == 0 ? 0x2008 + (80 * random.Next(3)) : 0x28 + (128 * random.Next(3));
        return random.Next(16) switch
        {
            0 => [0x0020 | random.Next(3)],
            1 => [0x1800 | (random.Next(16) << 7) | File(), Simple()],
            2 => [OnFile(random.Next(2) == 0 ? 0x0B : 0x0F), Simple()],

            // The flags are kept, since the next operation would hide them.
            3 or 4 => [Simple(), 0x0E03, 0x3970, 0x0780 | File()],
            5 => [0x2000 | (at + 2), 0x3202, Simple(), random.Next(2) == 0 ? 0x0008 : 0x3400 | random.Next(256)],
            6 => [0x3901, 0x000B, Simple(), Simple()],
            7 => [.. Aim(inRam), 0x0010 | (random.Next(2) << 3) | (pointer << 2) | random.Next(4), 0x0700 | pointer],
            8 =>
            [
                .. Aim(inRam),
                0x3100 | (pointer << 6) | (random.Next(-3, 4) & 0x3F),
                0x3F00 | (random.Next(2) << 7) | (pointer << 6) | (random.Next(-3, 4) & 0x3F),
            ],
            9 => [.. Enumerable.Repeat(PicProgram.Nop, at % 3), 0x0B80 | File(), 0x2800 | at],
            10 =>
            [
                0x3180 | ((at + 4) >> 8),
                0x3000 | ((at + 4) & 0xFF),
                0x000A,
                0x3201,
                0x3400 | random.Next(256),
                0x3180,
            ],
            _ => [Simple()],
        };
    }
}
