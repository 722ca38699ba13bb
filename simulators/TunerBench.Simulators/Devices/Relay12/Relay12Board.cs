using System.Numerics;
using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Relay12;

/// <summary>
/// relay12's relays and detector without its processor, so that either our model or real firmware can work them.
/// </summary>
internal class Relay12Board(World world, TunerModel model) : Tuner(world, model)
{
    private RelayBytes loaded = new(0, 0, 0x4A);

    public override int Antenna => loaded.Antenna ?? 0;

    public bool TuneFlag
    {
        get;
        set
        {
            field = value;
            Phase = value ? TunerPhase.Searching : TunerPhase.Idle;
        }
    }

    /// <summary>Moves the relays, taking this much longer than they need to settle.</summary>
    public void Load(RelayBytes relays, TimeSpan delay)
    {
        var others = BitOperations.PopCount((uint)(relays.Unmodelled ^ loaded.Unmodelled));
        loaded = relays;
        if (others > 0)
        {
            Relays.MoveOthers(others, Asker);
        }

        var atRadio = (relays.CapacitorPosition != 2) == Figures.Is(Relay12Model.C1AtRadio);
        Relays.Move(
            new(relays.L, relays.C, atRadio ? Circuit.LowPassShuntAtRadio : Circuit.LowPassShuntAtAntenna),
            delay + Figures.Time(Model.Settling),
            Asker
        );
    }

    /// <summary>Forward, reflected, antenna and supply, as they reach the ADC.</summary>
    public double[] Volts()
    {
        var (reading, rf, scale) = (Detector.Read(), World.Rf, Figures[Relay12Model.DetectorScale]);
        var antennaVolts = 0.0;
        if (rf.Forward.Watts > 0 && rf.Load.R > 0)
        {
            var delivered =
                rf.Forward.Watts
                * (1 - Math.Pow(rf.AtRadio.Reflection.Magnitude, 2))
                * Relays.Network.Efficiency(Relays.Actual, rf.Drive.Frequency, rf.Load);
            antennaVolts = Math.Sqrt(Math.Max(0, delivered) / rf.Load.R) * rf.Load.Ohms.Magnitude;
        }

        return
        [
            reading.Forward * scale,
            reading.Reflected * scale,
            antennaVolts / Figures[Relay12Model.AntennaScale],
            Figures[Relay12Model.Supply] / 4,
        ];
    }

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        (TuneFlag, loaded) = (false, new(0, 0, 0x4A));
    }

    protected void FlagOddMode(byte[] request)
    {
        if (BitOperations.PopCount((uint)(request[1] & (int)Relay12Modes.All)) != 1)
        {
            Note($"mode {request[1]:X2} does not have exactly one bit set, which the protocol calls unpredictable");
        }
    }
}
