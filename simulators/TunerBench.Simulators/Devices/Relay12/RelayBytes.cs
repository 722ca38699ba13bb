namespace TunerBench.Simulators.Devices.Relay12;

/// <summary>Bytes B1 to B4 of a request, taken apart.</summary>
internal readonly record struct RelayBytes(int L, int C, int Control)
{
    private const int L14 = 1 << 0;
    private const int Cm1 = 1 << 1;
    private const int M1 = 1 << 2;
    private const int M2 = 1 << 3;
    private const int L13 = 1 << 4;
    private const int Cm2 = 1 << 5;
    private const int Cm3 = 1 << 6;

    public static RelayBytes AtPowerOn => new(L: 0, C: 0, Control: Cm1 | M2 | Cm3);

    /// <summary>1 or 2, or null when the bits contradict each other.</summary>
    public int? CapacitorPosition =>
        (Control & (L14 | Cm1)) switch
        {
            Cm1 => 1,
            L14 => 2,
            _ => null,
        };

    public int? Antenna =>
        (Control & (M2 | L13 | Cm2)) switch
        {
            M2 => 1,
            L13 => 2,
            Cm2 => 3,
            _ => null,
        };

    /// <summary>The range and antenna relays, which the RF model has no part for.</summary>
    public int Unmodelled => Control & (M1 | M2 | L13 | Cm2 | Cm3);

    public static RelayBytes From(ReadOnlySpan<byte> bytes)
    {
        var c = bytes[0] | ((bytes[1] & 0x0F) << 8);
        var l = (bytes[1] >> 4) | (bytes[2] << 4);
        return new(l, c, Control: bytes[3]);
    }

    public bool IsConsistent(double highLFrom)
    {
        var wantedRange = L < highLFrom ? Cm3 : M1;
        return CapacitorPosition is not null && Antenna is not null && (Control & (M1 | Cm3)) == wantedRange;
    }
}
