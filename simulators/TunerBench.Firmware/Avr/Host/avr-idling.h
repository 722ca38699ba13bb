/* Skips the turns of a loop that only waits, as one does that polls millis() or a pin.
 * If a turn leaves the chip exactly as it found it, so will every turn until the next timer or input. Only whole turns
 * are skipped, so each output keeps its cycle. A turn is found by stepping, which is slow, so a miss is followed by a
 * rest that grows. All lengths are in cycles. */

enum { SHORTEST_WINDOW = 32, LONGEST_WINDOW = 4096, SHORTEST_REST = 128, LONGEST_REST = 1 << 19 };
enum { LEAST_GAIN = 512 };

/* The chip as it was when the window opened. */
static struct {
    uint8_t data[1 << 16], status[8];
    avr_flashaddr_t address;
    uint64_t cycle, timers, first_timer, side_effects;
} earlier;

/* The window is zero unless a turn is being looked for. */
static uint64_t window, last_turn, next_look, rest = SHORTEST_REST;

static struct reader {
    avr_io_read_t read;
    void *peripheral;
} readers[MAX_IOs];

static uint8_t on_active_read(avr_t *from, avr_io_addr_t address, void *found)
{
    struct reader *reader = found;
    side_effects++;
    return reader->read(avr, address, reader->peripheral);
}

static int is_pin_register(avr_io_addr_t address)
{
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        if (!strcmp(io->kind, "port") && ((avr_ioport_t *)io)->r_pin == address)
            return 1;
    return 0;
}

/* A read of a counter depends on the time, and one of a receiver takes a byte away. Memory need not show either. */
static void watch_active_reads(void)
{
    for (int io = 0; io < MAX_IOs; io++) {
        if (avr->io[io].r.c && !is_pin_register(AVR_IO_TO_DATA(io))) {
            readers[io] = (struct reader){ avr->io[io].r.c, avr->io[io].r.param };
            on_reading(AVR_IO_TO_DATA(io), on_active_read, &readers[io]);
        }
    }
}

/* It changes when a timer is set, ends or is put off, as the watchdog's is by WDR. */
static uint64_t digest_of_timers(void)
{
    uint64_t digest = 0;
    for (avr_cycle_timer_slot_p slot = avr->cycle_timers.timer; slot; slot = slot->next)
        digest = digest * 1000003 + slot->when;
    return digest;
}

static void open_window(uint64_t length)
{
    window = length;
    memcpy(earlier.data, avr->data, avr->ramend + 1);
    memcpy(earlier.status, avr->sreg, sizeof earlier.status);
    earlier.address = avr->pc;
    earlier.cycle = avr->cycle;
    earlier.timers = digest_of_timers();
    earlier.first_timer = avr->cycle_timers.timer->when;
    earlier.side_effects = side_effects;
}

static int is_as_earlier(void)
{
    return avr->pc == earlier.address && is_undisturbed() && !memcmp(earlier.status, avr->sreg, sizeof earlier.status)
        && !memcmp(earlier.data, avr->data, avr->ramend + 1) && digest_of_timers() == earlier.timers;
}

static void skip_idle_turns(void)
{
    last_turn = avr->cycle - earlier.cycle;
    avr->cycle += (earlier.first_timer - avr->cycle - 1) / last_turn * last_turn;
    end_batch();
    window = 0;
    rest = SHORTEST_REST;
    next_look = earlier.first_timer;
}

static void stop_looking(void)
{
    window = 0;
    next_look = avr->cycle + rest;
    rest = rest < LONGEST_REST ? 2 * rest : rest;
}

static void start_looking(void)
{
    int is_worth_it = avr->cycle >= next_look && is_undisturbed() && !avr->interrupts.running_ptr
        && avr->cycle_timers.timer->when - avr->cycle > LEAST_GAIN + 2 * last_turn;
    if (is_worth_it)
        open_window(last_turn < SHORTEST_WINDOW ? SHORTEST_WINDOW : last_turn);
}

/* The first turn after an interrupt often differs from the rest, so each window that ends is followed by a longer. */
static void go_on_looking(void)
{
    int was_disturbed = side_effects != earlier.side_effects || avr->cycle >= earlier.first_timer;
    int has_window_ended = avr->cycle - earlier.cycle > window && is_undisturbed();
    if (was_disturbed || (has_window_ended && window >= LONGEST_WINDOW))
        stop_looking();
    else if (is_as_earlier())
        skip_idle_turns();
    else if (has_window_ended)
        open_window(2 * window);
}

/* Call before each batch. While a turn is being looked for, a batch is one instruction. */
static void skip_idling(void)
{
    if (window)
        go_on_looking();
    else
        start_looking();
    if (window)
        end_batch();
}
