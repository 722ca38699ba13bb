namespace TunerBench.Steps.Bindings;

[Binding]
[Description("5a. Faults in a device")]
internal sealed class DeviceFaultSteps(Station station, ScenarioContext scenario) : FaultSteps(station, scenario)
{
    [Step("the {device} misses {commands}{when}", "the radio misses the first command \"1C 00 00\"")]
    public void Miss(Role role, string commands, string? when) => Plan(FaultKind.CommandMissed, role, commands, when);

    [Step("the {device} refuses {commands}{when}", "the radio refuses the first command \"14 0A\"")]
    public void Refuse(Role role, string commands, string? when) => PlanInside(FaultKind.CommandRefused, role, commands, when);

    [Step("the (?:{device}'s )?repl(?:y|ies) to {commands} (?:is|are) lost{when}", "the reply to the first command \"1C 00 01\" is lost", Note = "The command is carried out. Or: the tuner's reply.")]
    public void LoseReply(string? device, string commands, string? when) => Plan(FaultKind.ReplyLost, RoleOr(device), commands, when);

    [Step("the tuner never finishes{when}", "the tuner never finishes", Note = "relay12, which has no search of its own, stops answering under RF.")]
    public void NeverFinish(string? when) => PlanInside(FaultKind.NeverFinishes, Role.Tuner, null, when);

    [Step(@"the (?:tuner's )?motor loses (\d+) steps? (once|on every move){when}", "the motor loses 30 steps once", Note = "Or on every move.")]
    public void LoseSteps(string steps, string often, string? when) =>
        PlanInside(FaultKind.MotorLosesSteps, Role.Tuner, Arguments.Is(often, "once") ? "the first command" : null, when, amount: Quantity.Whole(steps, "number of steps", 1, 1000));

    [Step("KEY (?:is stuck|sticks) low{when}", "KEY is stuck low", Note = "Asserted from now on. For a KEY that sticks during a tune: the tuner never finishes.")]
    public void StickKey(string? when)
    {
        var tuner = Station.TunerAs<Simulators.Devices.KeyLine.KeyLineTuner>("a tuner with START and KEY");
        var fault = Plan(FaultKind.KeyStuckLow, Role.Tuner, null, when);
        var watch = new Routine(Station.Clock);
        watch.Start(Enumerable.Repeat(Duration.Ms(10), int.MaxValue).TakeWhile(_ =>
        {
            tuner.RefreshKey();
            return !fault.IsHealed;
        }));
    }

    [Step("the tuner never acknowledges{when}", "the tuner never acknowledges")]
    [Step("KEY (?:is stuck|sticks) high{when}", "KEY is stuck high")]
    public void NeverAcknowledge(string? when) => PlanInside(FaultKind.NeverAcknowledges, Role.Tuner, null, when);
}
