/* Ports. Their registers are only up to date once the instruction that wrote them has ended. */

enum { PORT_NAMES = 128 };

static struct port {
    uint8_t watched, used, was_written, external_mask, external_level, pull_ups;
    /* The pins that a timer pulses. avr-pwm.h reports those. */
    uint8_t pulsed;
    /* The step pins of motors, and the level of each that makes a step. */
    uint8_t steps, step_levels;
    avr_io_addr_t latch, direction;
    uint16_t reported;
} ports[PORT_NAMES];
static uint32_t written_at;
static int has_port_write, depth_at_write;

static avr_irq_t *port_irq(char name, int which) { return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(name), which); }

static void on_port_write(avr_irq_t *irq, uint32_t value, void *port)
{
    ((struct port *)port)->was_written = 1;
    has_port_write = 1;
    side_effects++;
    written_at = avr->pc;
    depth_at_write = calls.depth;
    end_batch();
}

/* A pin that is not watched is reported only when it is first used. */
static void report_ports(void)
{
    has_port_write = 0;
    for (char name = 'A'; name <= 'L'; name++) {
        struct port *port = &ports[(int)name];
        avr_ioport_state_t state;
        if (!port->was_written || avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(name), &state) != 0)
            continue;
        uint16_t now = (state.port & state.ddr) | state.ddr << 8;
        uint8_t pull_ups = state.port & ~state.ddr;
        uint8_t watched = port->watched & ~port->pulsed;
        uint16_t changed = ((now ^ port->reported) | (pull_ups ^ port->pull_ups)) & (watched | watched << 8);
        uint8_t used = state.port | state.ddr;
        uint8_t idle_steps = port->steps & (now ^ port->step_levels);
        if ((changed & ~idle_steps) || (used & ~port->used)) {
            tell_place(&calls, depth_at_write, written_at, AT_OUTPUT);
            say('P', name, now, pull_ups);
        } else if (changed) {
            /* The end of a step's pulse moves nothing, so the bench can hear of it later. */
            write_message((struct message){ 'P', name, now, pull_ups, avr->cycle });
        }
        if (changed || (used & ~port->used)) {
            port->reported = now;
            port->pull_ups = pull_ups;
        }
        port->used |= used;
        port->was_written = 0;
    }
}

/* Told that the pin is driven from outside, simavr lets no pull-up overrule it. */
static void set_input(char name, int bit, int level)
{
    struct port *port = &ports[(int)name];
    port->external_mask |= 1 << bit;
    port->external_level = (port->external_level & ~(1 << bit)) | level << bit;
    avr_ioport_external_t external = { name, port->external_mask, port->external_level };
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(name), &external);
    avr_raise_irq(port_irq(name, bit), level);
}

static void attach_port(avr_ioport_t *unit)
{
    struct port *port = &ports[(int)unit->name];
    port->latch = unit->r_port;
    port->direction = unit->r_ddr;
    avr_irq_register_notify(unit->io.irq + IOPORT_IRQ_REG_PORT, on_port_write, port);
    avr_irq_register_notify(unit->io.irq + IOPORT_IRQ_DIRECTION_ALL, on_port_write, port);
}
