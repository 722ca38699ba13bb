using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using TunerBench.Firmware.Chips;

namespace TunerBench.Firmware.Hosted;

/// <summary>
/// One process that runs firmware, and the pipe to it. If it ever stops answering it is killed, so the bench never
/// waits on it for long.
/// </summary>
internal sealed class HostProcess : IDisposable
{
    private readonly Process process;
    private readonly BufferedStream orders;
    private readonly BufferedStream reports;
    private readonly Timer watchdog;
    private volatile int waitNumber;
    private volatile bool isWaiting;
    private volatile bool wasStuck;
    private volatile string? lastError;
    private int waitSeenByWatchdog = -1;

    public HostProcess(string program, string[] arguments, TimeSpan patience)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"{program}: it cannot be run. Was it built for this machine, and is it executable?",
                error
            );
        }

        process.ErrorDataReceived += (_, line) => lastError = line.Data is [_, ..] text ? text : lastError;
        process.BeginErrorReadLine();
        orders = new(process.StandardInput.BaseStream);
        reports = new(process.StandardOutput.BaseStream);
        watchdog = new(_ => KillIfStuck(), null, patience, patience);
    }

    public void Send(HostMessage order, ReadOnlySpan<byte> payload = default)
    {
        try
        {
            orders.Write(MemoryMarshal.AsBytes([order]));
            orders.Write(payload);
            if (order is { Kind: HostKind.Run } or { Kind: HostKind.Eeprom, Which: 0 })
            {
                orders.Flush();
            }
        }
        catch (IOException)
        {
            // It has ended, and what it said last, or its silence, tells why.
        }
    }

    public HostMessage Receive()
    {
        Span<HostMessage> report = [default];
        waitNumber++;
        isWaiting = true;
        var bytes = MemoryMarshal.AsBytes(report);
        var isWhole = reports.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
        isWaiting = false;
        if (!isWhole)
        {
            throw new FirmwareFailedException(Death());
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

    private string Death()
    {
        if (wasStuck)
        {
            return "the firmware hung in a loop that lets no time pass. In a build for the host, only an "
                + "Arduino call does";
        }

        if (!process.WaitForExit(TimeSpan.FromSeconds(2)))
        {
            process.Kill();
        }

        process.WaitForExit();
        var how = process.ExitCode is > 128 and < 192
            ? $"signal {process.ExitCode - 128}"
            : $"exit code {process.ExitCode}";
        return "the firmware crashed: its process ended with "
            + $"{how}{(lastError is null ? "" : $", saying \"{lastError}\"")}";
    }

    private void KillIfStuck()
    {
        var isSameWait = waitSeenByWatchdog == waitNumber;
        waitSeenByWatchdog = waitNumber;
        try
        {
            if (isSameWait && isWaiting)
            {
                wasStuck = true;
                process.Kill();
            }
        }
        catch (Exception)
        {
            // It has just ended, and an exception on a timer's thread would end the bench as well.
        }
    }
}
