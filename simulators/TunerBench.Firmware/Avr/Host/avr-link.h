/* The pipe to the bench. The letters and the use of each field are described in HostMessage.cs. */

struct message {
    uint8_t kind, which;
    uint16_t small;
    uint32_t large;
    uint64_t cycle;
};

enum { RECEIVER_OVERRAN, TRANSMITTER_FULL, SPI_COLLIDED, EEPROM_BUSY, STACK_SWITCHED, READ_MAY_TEAR };

static avr_t *avr;
static FILE *bench;
static uint32_t answer;
static int has_output;

/* Counts what the firmware does that its memory need not show. */
static uint64_t side_effects;

static void stop_for_orders(void);

/* simavr runs instructions in batches, which is far quicker. An output ends the batch at once. */
static void end_batch(void) { avr->run_cycle_limit = avr->run_cycle_count = 1; }

/* For a message that does not stop the processor. */
static void write_message(struct message message)
{
    side_effects++;
    fwrite(&message, sizeof message, 1, bench);
}

static void say(uint8_t kind, uint8_t which, uint16_t small, uint32_t large)
{
    write_message((struct message){ kind, which, small, large, avr ? avr->cycle : 0 });
    has_output = 1;
    if (avr)
        end_batch();
}

static uint32_t ask(uint8_t kind, uint8_t which, uint16_t small)
{
    say(kind, which, small, 0);
    stop_for_orders();
    return answer;
}

static void give_up(uint8_t lack, uint16_t small, uint32_t large)
{
    say('E', lack, small, large);
    exit(2);
}

/* Says that the chip has lost something, as the real one would, or that it may. */
static void remark(uint8_t what, uint16_t unit) { say('Y', what, unit, 0); }

/* Puts our own handler on a register, in place of simavr's. */
static void on_writing(avr_io_addr_t address, avr_io_write_t handler, void *peripheral)
{
    avr->io[AVR_DATA_TO_IO(address)].w.c = handler;
    avr->io[AVR_DATA_TO_IO(address)].w.param = peripheral;
}

static void on_reading(avr_io_addr_t address, avr_io_read_t handler, void *peripheral)
{
    avr->io[AVR_DATA_TO_IO(address)].r.c = handler;
    avr->io[AVR_DATA_TO_IO(address)].r.param = peripheral;
}

static avr_io_write_t writer_of(avr_io_addr_t address) { return avr->io[AVR_DATA_TO_IO(address)].w.c; }

/* Calls back after each read or write of a register, and leaves simavr's handler in place. */
static void after_access(avr_io_addr_t address, avr_irq_notify_t handler, void *peripheral)
{
    avr_irq_register_notify(avr_iomem_getirq(avr, address, NULL, AVR_IOMEM_IRQ_ALL), handler, peripheral);
}

static uint8_t mask_of(avr_regbit_t bit) { return bit.mask << bit.bit; }
