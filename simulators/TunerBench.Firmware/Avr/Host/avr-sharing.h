/* Finds a variable of several bytes that a handler writes, and that the main code reads with interrupts on. The
 * handler may come between two of its bytes, but that window is so short that no run would meet it. */

enum { LDS = 0x9000, STS = 0x9200, LOAD_STORE_MASK = 0xFE0F, LOAD_STORE_LENGTH = 4 };

static uint8_t is_written_by_handler[1 << 16], was_remarked_on[1 << 16];

static int is_instruction(uint32_t address, uint16_t opcode) { return (word_at(address) & LOAD_STORE_MASK) == opcode; }

static uint16_t operand_of(uint32_t address) { return word_at(address + 2); }

/* Call before each instruction. The compiler loads such a variable with one LDS for each byte, the lowest first. */
static void watch_sharing(void)
{
    uint32_t next = avr->pc + LOAD_STORE_LENGTH;
    uint16_t low = operand_of(avr->pc), high = low + 1;
    if (avr->interrupts.running_ptr) {
        is_written_by_handler[low] |= is_instruction(avr->pc, STS) && low > avr->ioend;
        return;
    }

    int reads_both = is_instruction(avr->pc, LDS) && is_instruction(next, LDS) && operand_of(next) == high;
    int is_shared = is_written_by_handler[low] && is_written_by_handler[high];
    if (reads_both && is_shared && avr->sreg[S_I] && !was_remarked_on[low]) {
        was_remarked_on[low] = 1;
        tell_place_now();
        remark(READ_MAY_TEAR, low);
    }
}
