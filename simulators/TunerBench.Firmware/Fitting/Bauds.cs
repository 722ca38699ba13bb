namespace TunerBench.Firmware.Fitting;

internal static class Bauds
{
    private static readonly int[] Standard = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];

    /// <summary>A UART tolerates the few per cent by which a divided clock misses a standard rate.</summary>
    public static int Nominal(double baud)
    {
        foreach (var standard in Standard)
        {
            if (Math.Abs(standard - baud) < standard * 0.04)
            {
                return standard;
            }
        }

        return (int)Math.Max(50, baud);
    }
}
