using System.Diagnostics;
using System.Runtime.InteropServices;
using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;

namespace TunerBench.Firmware.Avr;

/// <summary>
/// One emulator process and the pipe to it. If it ever stops answering it is killed, so the bench never waits on it for
/// long.
/// </summary>
internal sealed class AvrProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Process process;
    private readonly BufferedStream orders;
    private readonly BufferedStream reports;
    private readonly Timer watchdog;
    private volatile int waitNumber;
    private volatile bool isWaiting;
    private int waitSeenByWatchdog = -1;

    public AvrProcess(Board board)
    {
        process = Process.Start(
            new ProcessStartInfo(
                AvrHost.Path,
                [
                    board.Chip,
                    $"{board.Clock!.Value.Hertz}",
                    $"{board.Uart}",
                    $"{Math.Round(board.ReferenceVolts * 1000)}",
                ]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.BeginErrorReadLine();
        orders = new(process.StandardInput.BaseStream);
        reports = new(process.StandardOutput.BaseStream);
        watchdog = new(_ => KillIfStuck(), null, Patience, Patience);
    }

    public void Send(AvrMessage order, ReadOnlySpan<byte> payload = default)
    {
        try
        {
            orders.Write(MemoryMarshal.AsBytes([order]));
            orders.Write(payload);
            if (order is { Kind: AvrKind.Run } or { Kind: AvrKind.Eeprom, Which: 0 })
            {
                orders.Flush();
            }
        }
        catch (IOException)
        {
            // It has ended, and what it said last, or its silence, tells why.
        }
    }

    public AvrMessage Receive()
    {
        Span<AvrMessage> report = [default];
        waitNumber++;
        isWaiting = true;
        var bytes = MemoryMarshal.AsBytes(report);
        var isWhole = reports.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
        isWaiting = false;
        if (!isWhole)
        {
            throw new FirmwareFailedException("the firmware crashed, and took the emulator with it");
        }

        return report[0];
    }

    public void Dispose()
    {
        watchdog.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private void KillIfStuck()
    {
        var isSameWait = waitSeenByWatchdog == waitNumber;
        waitSeenByWatchdog = waitNumber;
        try
        {
            if (isSameWait && isWaiting)
            {
                process.Kill();
            }
        }
        catch (Exception)
        {
            // It has just ended, and an exception on a timer's thread would end the bench as well.
        }
    }
}
