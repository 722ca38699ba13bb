/* Skips most of the counting loops that delayMicroseconds, _delay_us and _delay_ms compile to, and of the wait for
 * the ADC. Stepper firmware spends its time in them.
 * The last turns still run, so the cycles, the registers and the flags come out the same. */
enum { BRNE_TWO_WORDS_BACK = 0xF7F1, BRNE_FOUR_WORDS_BACK = 0xF7E1 };
enum { TURNS_LEFT_TO_RUN = 2, LONGEST_DELAY_LOOP = 4, CYCLES_OF_ADC_WAIT = 5 };

struct delay_loop {
    uint8_t counter[3];
    int bytes, cycles;
};

static uint8_t upper_register(uint16_t instruction) { return 16 + (instruction >> 4 & 0xF); }

/* Either "sbiw 1", or "subi 1" with "sbci 0" twice, and then "brne". For anything else its bytes are zero. */
static struct delay_loop delay_loop_at(uint32_t start)
{
    uint16_t first = word_at(start), second = word_at(start + 2), third = word_at(start + 4);
    uint8_t low = 24 + 2 * (first >> 4 & 3);
    if ((first & 0xFFCF) == 0x9701 && second == BRNE_TWO_WORDS_BACK)
        return (struct delay_loop){ { low, low + 1 }, 2, 4 };
    struct delay_loop wide = { { upper_register(first), upper_register(second), upper_register(third) }, 3, 5 };
    int counts_down = (first & 0xFF0F) == 0x5001 && (second & 0xFF0F) == 0x4000 && (third & 0xFF0F) == 0x4000;
    int has_three_registers = wide.counter[0] != wide.counter[1] && wide.counter[0] != wide.counter[2]
        && wide.counter[1] != wide.counter[2];
    if (counts_down && has_three_registers && word_at(start + 6) == BRNE_FOUR_WORDS_BACK)
        return wide;
    return (struct delay_loop){ { 0 }, 0, 0 };
}

/* "lds" of ADCSRA, "sbrc" on ADSC and "rjmp", while a conversion runs. Only a timer can end that. */
static int waits_for_adc_at(uint32_t start)
{
    uint16_t load = word_at(start);
    int is_loop = adc.unit && (load & 0xFE0F) == 0x9000 && word_at(start + 2) == adc.unit->adsc.reg
        && word_at(start + 4) == (0xFC00 | (load & 0x01F0) | adc.unit->adsc.bit) && word_at(start + 6) == 0xCFFC;
    return is_loop && avr_regbit_get(avr, adc.unit->adsc) && avr->data[load >> 4 & 0x1F] & mask_of(adc.unit->adsc);
}

/* Returns how many turns it has skipped. */
static uint64_t skip_turns(int cycles, uint64_t most)
{
    uint64_t until_timer = avr->cycle_timers.timer->when - avr->cycle;
    uint64_t turns = until_timer / cycles < most ? until_timer / cycles : most;
    if (turns <= TURNS_LEFT_TO_RUN)
        return 0;
    turns -= TURNS_LEFT_TO_RUN;
    avr->cycle += turns * cycles;
    until_timer -= turns * cycles;
    if (avr->run_cycle_count > until_timer)
        avr->run_cycle_count = until_timer;
    return turns;
}

static void count_down(struct delay_loop loop)
{
    uint64_t count = 0;
    for (int i = 0; i < loop.bytes; i++)
        count |= avr->data[loop.counter[i]] << 8 * i;
    count -= skip_turns(loop.cycles, count);
    for (int i = 0; i < loop.bytes; i++)
        avr->data[loop.counter[i]] = count >> 8 * i;
}

static int is_undisturbed(void)
{
    return avr->state == cpu_Running && !avr->interrupt_state && avr->cycle_timers.timer
        && avr->cycle_timers.timer->when > avr->cycle;
}

/* It never skips past a timer, and so past no interrupt and no end of a run. */
static void skip_delay(void)
{
    if (!is_undisturbed() || avr->pc < 2 * LONGEST_DELAY_LOOP || avr->pc + 2 * LONGEST_DELAY_LOOP > avr->flashend)
        return;
    for (int back = 0; back < LONGEST_DELAY_LOOP; back++) {
        struct delay_loop loop = delay_loop_at(avr->pc - 2 * back);
        int branch = loop.bytes == 2 ? 1 : 3;
        /* Between two parts of a subtraction, the counter is not whole. */
        if (loop.bytes && (back == 0 || (back == branch && !avr->sreg[S_Z])))
            count_down(loop);
        else if (waits_for_adc_at(avr->pc - 2 * back))
            skip_turns(CYCLES_OF_ADC_WAIT, UINT64_MAX);
    }
}
