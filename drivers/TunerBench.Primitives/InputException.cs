namespace TunerBench;

/// <summary>
/// Bad input or set-up, as opposed to a failure of the thing under test. The message says how to fix it.
/// </summary>
public sealed class InputException(string message, Exception? inner = null) : Exception(message, inner);
