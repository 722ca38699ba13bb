using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32;

namespace TunerBench.Drivers.Ports;

/// <summary>Windows port names and com0com pairs. Only the methods that are marked so need Windows itself.</summary>
internal static partial class WindowsPorts
{
    private const string SideA = @"\Device\com0com1";
    private const string SideB = @"\Device\com0com2";
    private const int FirstAliasNumber = 5000;

    /// <summary>The com0com pairs of this machine; none anywhere but on Windows.</summary>
    public static List<(string Near, string Far)> Pairs() => OperatingSystem.IsWindows() ? PairsIn(DeviceMap()) : [];

    /// <summary>
    /// com0com calls the two ends of pair N \Device\com0com1N and \Device\com0com2N, whatever their port names.
    /// </summary>
    public static List<(string Near, string Far)> PairsIn(IReadOnlyDictionary<string, string> deviceMap) =>
        [
            .. from a in deviceMap
            where a.Key.StartsWith(SideA, StringComparison.OrdinalIgnoreCase)
            from b in deviceMap
            where b.Key.Equals(SideB + a.Key[SideA.Length..], StringComparison.OrdinalIgnoreCase)
            orderby a.Key.Length, a.Key.ToUpperInvariant()
            select (a.Value, b.Value),
        ];

    /// <summary>
    /// The name to give SerialPort, which opens only COM and a number. Any other port, such as CNCA0, is given such a
    /// name by <paramref name="define"/>, far above the numbers that Windows hands out.
    /// </summary>
    public static string OpenableName(
        string given,
        IReadOnlyDictionary<string, string> deviceMap,
        Action<string, string> define
    )
    {
        var name = given.Replace(@"\\.\", "", StringComparison.Ordinal).TrimEnd(':').ToUpperInvariant();
        var ports = deviceMap.OrderBy(port => port.Key, StringComparer.Ordinal).ToList();
        var index = ports.FindIndex(port => port.Value.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0 || IsComAndNumber(name))
        {
            return name;
        }

        var alias = $"COM{FirstAliasNumber + index}";
        define(alias, ports[index].Key);
        return alias;
    }

    [SupportedOSPlatform("windows")]
    public static string OpenableName(string given) =>
        OpenableName(given, DeviceMap(), (alias, device) => DefineAlias(given, alias, device));

    private static bool IsComAndNumber(string name) =>
        name is ['C', 'O', 'M', _, ..] && name[3..].All(char.IsAsciiDigit);

    [SupportedOSPlatform("windows")]
    private static void DefineAlias(string given, string alias, string device)
    {
        const uint RawTargetPath = 0x1;
        const uint NoBroadcast = 0x8;
        if (!DefineDosDevice(RawTargetPath | NoBroadcast, alias, device))
        {
            var cause = Marshal.GetLastPInvokeErrorMessage();
            throw new InputException($"Cannot open {given}: {cause} Give it a COM name with com0com's setupc.");
        }
    }

    [SupportedOSPlatform("windows")]
    private static Dictionary<string, string> DeviceMap()
    {
        using var key = Registry.LocalMachine.OpenSubKey(@"HARDWARE\DEVICEMAP\SERIALCOMM");
        return key?.GetValueNames().ToDictionary(device => device, device => $"{key.GetValue(device)}") ?? [];
    }

    [LibraryImport(
        "kernel32.dll",
        EntryPoint = "DefineDosDeviceW",
        StringMarshalling = StringMarshalling.Utf16,
        SetLastError = true
    )]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool DefineDosDevice(uint flags, string name, string target);
}
