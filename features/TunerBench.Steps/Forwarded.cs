using System.Runtime.CompilerServices;
using TunerBench.Steps;

// Programs that were compiled against the first release look for these in this assembly.
[assembly: TypeForwardedTo(typeof(Station))]
[assembly: TypeForwardedTo(typeof(StepFailedException))]
