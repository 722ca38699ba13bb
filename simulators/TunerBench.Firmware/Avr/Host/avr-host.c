/* Runs one AVR on simavr 1.6 to 1.8 for the bench, which speaks to it over standard input and output.
 * simavr is GPL and native, so this is built on the user's machine and runs as a process of its own.
 * The processor runs only when told to, and stops at its first output or question, so both sides keep one time.
 *
 * usage: avr-host CHIP HERTZ */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <simavr/avr_adc.h>
#include <simavr/avr_eeprom.h>
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_timer.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>

#if __has_include(<simavr/sim_core_config.h>)
#include <simavr/sim_core_config.h>
#endif
#ifndef CONFIG_SIMAVR_VERSION
#define CONFIG_SIMAVR_VERSION "of an unknown version"
#endif

/* Each of these uses those before it. */
#include "avr-link.h"
#include "avr-stack.h"
#include "avr-interrupts.h"
#include "avr-uart.h"
#include "avr-ports.h"
#include "avr-timers.h"
#include "avr-pwm.h"
#include "avr-adc.h"
#include "avr-spi.h"
#include "avr-twi.h"
#include "avr-eeprom.h"
#include "avr-debug.h"
#include "avr-delays.h"
#include "avr-idling.h"
#include "avr-sharing.h"

enum { LONGEST_BATCH = 250, SAMPLES_A_SECOND = 200 };

static uint64_t limit, next_sample;
static void (*run_as_usual)(avr_t *);

/* Call once it is found somewhere that no instruction should have led to. A jump through a pointer leaves no trace
 * on the stack, so all that is known is the function that was called last. */
static void crash_after_jump(uint8_t how, uint32_t detail)
{
    uint32_t last_known = calls.depth ? calls.frames[calls.depth - 1].target : avr->pc;
    crash_at(last_known, how, detail);
}

/* Erased flash changes no register, so Z still has the target of a jump through a pointer. */
static void crash_outside_code(void)
{
    uint32_t target = pair_at(R_ZL) * 2;
    if (target >= avr->codeend && target <= avr->pc)
        crash_after_jump(JUMPED, target);
    else
        crash_after_jump(RAN_OFF, avr->pc);
}

static void crash_on_restart(void)
{
    struct frame *newest = calls.depth ? &calls.frames[calls.depth - 1] : NULL;
    avr_int_table_t *table = &avr->interrupts;
    if (newest && newest->is_interrupt && newest->stack_pointer == last_stack_pointer && table->running_ptr) {
        calls.depth--;
        crash_at(newest->address, NO_HANDLER, table->running[table->running_ptr - 1]->vector);
    } else {
        crash_after_jump(RESTARTED, 0);
    }
}

/* simavr says what is wrong only in its log, while the program counter is still at the cause. */
static void on_log(avr_t *from, const int level, const char *format, va_list arguments)
{
    if (!avr || !avr->codeend)
        return;
    if (avr->pc >= avr->codeend)
        crash_outside_code();
    else if (strstr(format, "nvalid") && (strstr(format, "pcode") || strstr(format, "ddress")))
        crash_at(avr->pc, BAD_INSTRUCTION, strstr(format, "pcode") != NULL);
}

static void never_sleep(avr_t *from, avr_cycle_count_t cycles) {}

static avr_cycle_count_t wake(avr_t *from, avr_cycle_count_t when, void *unused) { return 0; }

static void run_one_instruction(void)
{
    uint32_t address = avr->pc;
    int was_running = avr->state == cpu_Running;
    int depth = calls.depth;
    if (was_running)
        watch_sharing();
    end_batch();
    avr_run(avr);
    if (was_running)
        count_instruction(address, depth);
    halt_if_asked();
}

/* When the watchdog runs out, simavr puts a reset in place of the function that runs instructions. */
static void reset_by_watchdog(void)
{
    if (traps_restart)
        crash_at(avr->pc, WATCHDOG, 0);
    else
        avr_run(avr);
    calls.depth = 0;
    last_stack_pointer = pair_at(R_SPL);
    reset_receivers();
    stop_polling_levels();
}

static void run_batch(void)
{
    avr->run_cycle_limit = LONGEST_BATCH;
    if (!runs_singly && !window)
        skip_delay();
    if (!runs_singly)
        skip_idling();
    if (avr->run != run_as_usual)
        reset_by_watchdog();
    else if (runs_singly)
        run_one_instruction();
    else
        avr_run(avr);

    if (has_pwm_access)
        report_pwm();
    if (has_port_write)
        report_ports();
    if (avr->state == cpu_Crashed)
        crash_at(avr->pc, BAD_INSTRUCTION, 0);
    else if (avr->state == cpu_Done)
        crash_at(avr->pc - 2, HALTED, 0);
    else if (traps_restart && avr->pc == 0)
        crash_on_restart();
    else if (avr->pc >= avr->codeend)
        crash_outside_code();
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

static void program(uint32_t length, int is_restart_a_crash)
{
    if (length > avr->flashend + 1)
        give_up('F', 0, avr->flashend + 1);
    if (fread(avr->flash, 1, length, stdin) != length)
        exit(2);
    avr->codeend = length;
    if (is_restart_a_crash)
        trap_restart();
}

static void obey(struct message order)
{
    switch (order.kind) {
    case 'F':
        program(order.large, order.which);
        break;
    case 'W':
        if (!port_irq(order.which, 0))
            give_up('P', order.which, 0);
        ports[order.which].watched = order.small;
        break;
    case 'w':
        ports[order.which].steps |= 1 << order.small;
        ports[order.which].step_levels |= order.large << order.small;
        break;
    case 'p':
        watch_pwm(order.which, order.small);
        break;
    case 'B':
        if (!uarts[order.which].unit)
            give_up('U', order.which, 0);
        break;
    case 'P':
        set_input(order.which, order.small, order.large);
        break;
    case 'H':
        set_wave(order.which, order.small, order.large);
        break;
    case 'U':
        receive_byte(&uarts[order.which], order.small);
        break;
    case 'N':
        answer = order.large;
        break;
    case 'V':
        adc.aref_microvolts = order.large;
        adc.supply_microvolts = order.small * 1000u;
        break;
    case 'O':
        data_end = order.large;
        heap_end_address = order.small < avr->ramend ? order.small : 0;
        /* The stack is in use before the start-up code has cleared this. */
        if (heap_end_address)
            memset(&avr->data[heap_end_address], 0, sizeof(uint16_t));
        break;
    case 'Q':
        obey_debugger(order);
        break;
    case 'M':
        use_eeprom(order);
        break;
    case 'T':
        use_memory(order);
        break;
    case 'Z':
        tell_deepest_stack();
        break;
    case 'C':
        tell_coverage();
        break;
    }
}

static void take_orders(void)
{
    struct message order;
    do {
        fflush(bench);
        if (fread(&order, sizeof order, 1, stdin) != 1)
            exit(0);
        obey(order);
    } while (order.kind != 'R');
    limit = order.cycle;
    has_output = 0;

    /* A sleeping processor skips ahead to its next timer, which must not lie beyond the limit. */
    avr_cycle_timer_register(avr, limit > avr->cycle ? limit - avr->cycle : 1, wake, NULL);
}

static void stop_for_orders(void)
{
    if (avr->cycle >= next_sample) {
        next_sample = avr->cycle + avr->frequency / SAMPLES_A_SECOND;
        tell_place(&calls, calls.depth, avr->pc, AT_SAMPLE);
    }
    report_rates();
    say('R', 0, 0, 0);
    take_orders();
}

static void attach(avr_io_t *io)
{
    if (!strcmp(io->kind, "uart"))
        attach_uart((avr_uart_t *)io);
    else if (!strcmp(io->kind, "port"))
        attach_port((avr_ioport_t *)io);
    else if (!strcmp(io->kind, "adc"))
        attach_adc((avr_adc_t *)io);
    else if (!strcmp(io->kind, "spi"))
        on_writing(((avr_spi_t *)io)->r_spdr, on_spi_data, io);
    else if (!strcmp(io->kind, "twi"))
        on_writing(((avr_twi_t *)io)->r_twcr, on_twi_control, io);
    else if (!strcmp(io->kind, "timer"))
        attach_timer((avr_timer_t *)io);
    else if (!strcmp(io->kind, "eeprom"))
        attach_eeprom((avr_eeprom_t *)io);
    else if (!strcmp(io->kind, "extint"))
        attach_external_interrupts((avr_extint_t *)io);
}

/* A chip's RAM comes up with no known content, and simavr's with zeros. This pattern is the same in every run. */
static void scramble_ram(void)
{
    for (uint32_t address = avr->ioend + 1; address <= avr->ramend; address++)
        avr->data[address] = address * 2654435761u >> 24;
}

int main(int count, char **arguments)
{
    /* simavr prints to standard output, so the bench gets a copy of it that simavr does not know. */
    bench = fdopen(dup(1), "w");
    if (count != 3 || !freopen("/dev/null", "w", stdout)) {
        fputs(CONFIG_SIMAVR_VERSION, stderr);
        return 2;
    }
    /* A terminal sends Ctrl-C here too. The bench decides when this ends. */
    signal(SIGINT, SIG_IGN);
    avr_global_logger_set(on_log);
    avr = avr_make_mcu_by_name(arguments[1]);
    if (!avr)
        give_up('C', 0, 0);
    avr_init(avr);
    avr->frequency = atol(arguments[2]);
    run_as_usual = avr->run;
    avr->sleep = never_sleep;
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        attach(io);
    watch_active_reads();
    watch_stack();
    scramble_ram();

    take_orders();
    for (;;) {
        while (avr->cycle < limit && !has_output)
            run_batch();
        stop_for_orders();
    }
}
