/* Runs one AVR on simavr for the bench, which speaks to it over standard input and output.
 * simavr is GPL and native, so this is built on the user's machine and runs as a process of its own.
 * The processor runs only when told to, and stops at its first output, so both sides keep one time.
 *
 * usage: avr-host CHIP HERTZ UART AREF_MILLIVOLTS */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <simavr/avr_adc.h>
#include <simavr/avr_eeprom.h>
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>

/* The letters and the use of each field are described in AvrMessage.cs. */
struct message {
    uint8_t kind, which;
    uint16_t small;
    uint32_t large;
    uint64_t cycle;
};

static avr_t *avr;
static avr_uart_t *uart;
static avr_eeprom_t *eeprom;
static avr_extint_t *external_interrupts;
static FILE *bench;
static int has_output, has_bad_opcode, traps_restart;
static uint8_t watched[128], external_mask[128], external_level[128];
static uint16_t reported[128];

/* simavr runs instructions in batches, which is far quicker. An output ends the batch at once. */
enum { LONGEST_BATCH = 1000 };

static void end_batch(void) { avr->run_cycle_limit = avr->run_cycle_count = 1; }

static void say(uint8_t kind, uint8_t which, uint16_t small, uint32_t large)
{
    struct message message = { kind, which, small, large, avr ? avr->cycle : 0 };
    fwrite(&message, sizeof message, 1, bench);
    has_output = 1;
    if (avr)
        end_batch();
}

static uint32_t cycles_per_bit(void)
{
    uint32_t divisor = avr_regbit_get(avr, uart->ubrrl) | avr_regbit_get(avr, uart->ubrrh) << 8;
    return (divisor + 1) * (avr_regbit_get(avr, uart->u2x) ? 8 : 16);
}

static void on_byte(avr_irq_t *irq, uint32_t value, void *unused)
{
    /* simavr counts 11 bits to a byte. The bench's wire does the pacing, so this only has to keep it fed. */
    uart->cycles_per_byte = cycles_per_bit() * 98 / 10;
    say('U', 0, value & 0xFF, avr->frequency / cycles_per_bit());
}

/* A port's registers are only up to date once the instruction that wrote them has ended. */
static int has_port_write;

static void on_port_write(avr_irq_t *irq, uint32_t value, void *unused)
{
    has_port_write = 1;
    end_batch();
}

static void report_ports(void)
{
    has_port_write = 0;
    for (char name = 'A'; name <= 'L'; name++) {
        avr_ioport_state_t state;
        if (!watched[(int)name] || avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(name), &state) != 0)
            continue;
        uint8_t driven = state.ddr & watched[(int)name];
        uint16_t now = (state.port & driven) | driven << 8;
        if (now != reported[(int)name])
            say('P', name, reported[(int)name] = now, 0);
    }
}

static void on_conversion(avr_irq_t *irq, uint32_t value, void *unused)
{
    union { avr_adc_mux_t mux; uint32_t bits; } input = { .bits = value };
    say('A', input.mux.src, 0, 0);
}

static void on_log(avr_t *from, const int level, const char *format, va_list arguments)
{
    has_bad_opcode |= strstr(format, "nvalid") && strstr(format, "pcode");
}

static void never_sleep(avr_t *from, avr_cycle_count_t cycles) {}

static avr_cycle_count_t wake(avr_t *from, avr_cycle_count_t when, void *unused) { return 0; }

static void run_until(uint64_t cycle)
{
    /* A sleeping processor skips ahead to its next timer, which must not lie beyond the limit. */
    avr_cycle_timer_register(avr, cycle > avr->cycle ? cycle - avr->cycle : 1, wake, NULL);
    /* simavr would look at every low INT pin on every cycle, even with its interrupt off. */
    for (int i = 0; external_interrupts && i < EXTINT_COUNT; i++)
        external_interrupts->eint[i].strict_lvl_trig = avr_regbit_get(avr, external_interrupts->eint[i].vector.enable);
    for (has_output = 0; avr->cycle < cycle && !has_output;) {
        avr->run_cycle_limit = LONGEST_BATCH;
        int state = avr_run(avr);
        avr_flashaddr_t counter = avr->pc;
        if (has_port_write)
            report_ports();
        if (state == cpu_Crashed || has_bad_opcode)
            say('X', 0, 0, counter);
        else if (state == cpu_Done)
            say('X', 1, 0, counter);
        else if (traps_restart && avr->pc == 0)
            say('X', 3, 0, counter);
        else if (avr->pc > avr->codeend && avr->pc - avr->codeend < 4 * LONGEST_BATCH)
            say('X', 2, 0, counter);
    }
    say('R', 0, 0, avr->frequency / cycles_per_bit());
    fflush(bench);
}

/* Takes the jump at the reset address, and puts a loop there in which a second visit is caught. */
static void trap_restart(void)
{
    static const uint8_t jump_to_itself[] = { 0xFF, 0xCF };
    end_batch();
    avr_run(avr);
    traps_restart = avr->pc > 4;
    if (traps_restart)
        memcpy(avr->flash, jump_to_itself, sizeof jump_to_itself);
}

static avr_irq_t *port_irq(char name, int which) { return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(name), which); }

static void obey(struct message order)
{
    switch (order.kind) {
    case 'F':
        if (order.large > avr->flashend + 1) {
            say('E', 'F', 0, avr->flashend + 1);
            exit(2);
        }
        if (fread(avr->flash, 1, order.large, stdin) != order.large)
            exit(2);
        avr->codeend = order.large;
        if (order.which)
            trap_restart();
        break;
    case 'W':
        if (!port_irq(order.which, 0)) {
            say('E', 'P', order.which, 0);
            exit(2);
        }
        watched[order.which] = order.small;
        avr_irq_register_notify(port_irq(order.which, IOPORT_IRQ_REG_PORT), on_port_write, NULL);
        avr_irq_register_notify(port_irq(order.which, IOPORT_IRQ_DIRECTION_ALL), on_port_write, NULL);
        break;
    case 'P': {
        /* Told that the pin is driven from outside, simavr lets no pull-up overrule it. */
        uint8_t bit = 1 << order.small;
        external_mask[order.which] |= bit;
        external_level[order.which] = (external_level[order.which] & ~bit) | (order.large ? bit : 0);
        avr_ioport_external_t external = { order.which, external_mask[order.which], external_level[order.which] };
        avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(order.which), &external);
        avr_raise_irq(port_irq(order.which, order.small), order.large);
        break;
    }
    case 'U': {
        /* The byte has already taken its time on the wire. */
        avr_cycle_count_t usual = uart->cycles_per_byte;
        uart->cycles_per_byte = 1;
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ(uart->name), UART_IRQ_INPUT), order.small);
        uart->cycles_per_byte = usual;
        break;
    }
    case 'A':
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, order.which), order.large);
        break;
    case 'M':
        if (order.which && eeprom && order.large < eeprom->size)
            eeprom->eeprom[order.large] = order.small;
        if (!order.which) {
            int size = eeprom ? eeprom->size : 0;
            say('M', 0, order.large < size ? eeprom->eeprom[order.large] : 0, size);
            fflush(bench);
        }
        break;
    case 'R':
        run_until(order.cycle);
        break;
    }
}

int main(int count, char **arguments)
{
    /* simavr prints to standard output, so the bench gets a copy of it that simavr does not know. */
    bench = fdopen(dup(1), "w");
    if (count != 5 || !freopen("/dev/null", "w", stdout))
        return 2;
    avr_global_logger_set(on_log);
    if (!(avr = avr_make_mcu_by_name(arguments[1]))) {
        say('E', 'C', 0, 0);
        return 2;
    }
    avr_init(avr);
    avr->frequency = atol(arguments[2]);
    avr->vcc = avr->avcc = 5000;
    avr->aref = atol(arguments[4]);
    avr->sleep = never_sleep;
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        if (!strcmp(io->kind, "uart")) {
            ((avr_uart_t *)io)->flags = 0;
            uart = ((avr_uart_t *)io)->name == arguments[3][0] ? (avr_uart_t *)io : uart;
        } else if (!strcmp(io->kind, "eeprom")) {
            eeprom = (avr_eeprom_t *)io;
        } else if (!strcmp(io->kind, "extint")) {
            external_interrupts = (avr_extint_t *)io;
        }
    if (!uart) {
        say('E', 'U', 0, 0);
        return 2;
    }
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ(uart->name), UART_IRQ_OUTPUT), on_byte, NULL);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER), on_conversion, NULL);

    struct message order;
    while (fread(&order, sizeof order, 1, stdin) == 1)
        obey(order);
    return 0;
}
