/* A push-button bridge between an Icom radio and an AH-4-style tuner, on an Uno wired as the board uno-bridge.
 * Every wait has a timeout, every setting is saved first and read back, and every way out unkeys.
 * After a tune, the KEY lamp stays lit if it failed.
 *
 *   avr-gcc -mmcu=atmega328p -Os -gdwarf-2 bridge.c -o bridge.elf
 *   tunerbench verify --controller firmware:bridge.elf */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { BUTTON = _BV(0), KEY = _BV(1), START = _BV(2), INTERFACE = _BV(3), BUSY_LAMP = _BV(4), KEY_LAMP = _BV(5) };
enum { OWN_ADDRESS = 0xE1, IC7700 = 0x74, OK = 0xFB, REFUSED = 0xFA, TRIES = 8 };
enum { REPLY_MS = 120, PATIENCE_MS = 4000, LONGEST_SEARCH_MS = 15500, LONGEST_UNKEY_MS = 20000 };

/* Bytes with their count in front. */
typedef struct { uint8_t length, bytes[10]; } text;
#define TEXT(...) ((text){ sizeof((uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ } })

/* A VFO's settings, each as the answer that reading it gave. */
typedef struct { text frequency, mode, data; } vfo;

static volatile uint16_t milliseconds;
static volatile uint8_t received[64], received_in, received_out;
static uint8_t radio;
static text tuning_power;
static bool may_be_keyed;

ISR(TIMER0_COMPA_vect) { milliseconds++; }

ISR(USART_RX_vect) { received[received_in++ % sizeof received] = UDR0; }

static uint16_t now(void)
{
    cli();
    uint16_t time = milliseconds;
    sei();
    return time;
}

/* Sleeps until the next interrupt, and says whether there is still time. */
static bool within(uint16_t since, uint16_t limit)
{
    sleep_mode();
    return (uint16_t)(now() - since) < limit;
}

static void pause(uint16_t length)
{
    for (uint16_t since = now(); within(since, length);) {}
}

static bool same(text a, text b) { return a.length && a.length == b.length && !memcmp(a.bytes, b.bytes, a.length); }

static void send(uint8_t value)
{
    while (!(UCSR0A & _BV(UDRE0)))
        sleep_mode();
    UDR0 = value;
}

static void send_command(text command)
{
    send(0xFE), send(0xFE), send(radio), send(OWN_ADDRESS);
    for (uint8_t i = 0; i < command.length; i++)
        send(command.bytes[i]);
    send(0xFD);
}

/* The echo, frames for other stations and late answers to earlier commands all come on the same wire. */
static bool answers(text frame, text command)
{
    bool is_ours = frame.length > 2 && frame.bytes[0] == OWN_ADDRESS && (frame.bytes[1] == radio || !radio);
    return is_ours && (frame.bytes[2] == command.bytes[0] || frame.bytes[2] == OK || frame.bytes[2] == REFUSED);
}

/* Sends a command once, and returns the answer or nothing. */
static text exchange(text command)
{
    text frame = { 0 };
    received_out = received_in;
    send_command(command);
    for (uint16_t since = now(); within(since, REPLY_MS);)
        while (received_out != received_in) {
            uint8_t value = received[received_out++ % sizeof received];
            if (value == 0xFD && answers(frame, command)) {
                text answer = { frame.length - 2 };
                memcpy(answer.bytes, frame.bytes + 2, answer.length);
                radio = frame.bytes[1];
                return answer;
            }
            if (value >= 0xFC || frame.length == sizeof frame.bytes)
                frame.length = 0;
            else
                frame.bytes[frame.length++] = value;
        }
    return (text){ 0 };
}

/* A frame has no checksum, so a value counts once it has come twice in a row. */
static text read(text command)
{
    text last = { 0 };
    for (uint8_t tries = 0; tries < TRIES; tries++) {
        text answer = exchange(command);
        if (answer.length > command.length && !memcmp(answer.bytes, command.bytes, command.length) && same(answer, last))
            return answer;
        last = answer;
    }
    return (text){ 0 };
}

/* Writes until reading gives the wanted answer. The write is that answer, but for the mode, whose command differs. */
static bool ensure(text wanted)
{
    text question = wanted, write = wanted;
    question.length = wanted.bytes[0] == 0x04 ? 1 : 2;
    write.bytes[0] = wanted.bytes[0] == 0x04 ? 0x06 : wanted.bytes[0];
    for (uint16_t since = now(); wanted.length && within(since, PATIENCE_MS);) {
        if (same(read(question), wanted))
            return true;
        exchange(write);
    }
    return false;
}

static bool is_receiving(void) { return same(read(TEXT(0x1C, 0x00)), TEXT(0x1C, 0x00, 0x00)); }

static bool is_transmitting(void) { return same(read(TEXT(0x1C, 0x00)), TEXT(0x1C, 0x00, 0x01)); }

/* In split, a radio that transmits shows its other VFO, so this waits until the operator has finished.
 * The mode is read again, since the operator may change it, and the data flag with it, in between. */
static bool save(vfo *into)
{
    uint16_t began = now();
    for (uint16_t since = began; within(since, PATIENCE_MS);) {
        while (is_transmitting() && within(began, LONGEST_UNKEY_MS))
            since = now();
        into->frequency = read(TEXT(0x03));
        into->mode = read(TEXT(0x04));
        into->data = read(TEXT(0x1A, 0x06));
        if (into->frequency.length && into->data.length && same(read(TEXT(0x04)), into->mode) && is_receiving())
            return true;
    }
    return false;
}

static bool same_mode(vfo *a, vfo *b) { return same(a->mode, b->mode) && same(a->data, b->data); }

static bool restore(vfo *wanted)
{
    vfo shown;
    for (uint8_t tries = 0; tries < TRIES && save(&shown); tries++) {
        if (same_mode(&shown, wanted))
            return true;
        ensure(wanted->mode);
        ensure(wanted->data);
    }
    return false;
}

/* The swap is not safe to repeat blindly, so it is sent again only while the radio shows the same VFO as before. */
static bool swap(void)
{
    vfo before, shown;
    if (!save(&before))
        return false;
    for (uint8_t tries = 0; tries < TRIES; tries++) {
        exchange(TEXT(0x07, 0xB0));
        if (!save(&shown))
            return false;
        if (!same(shown.frequency, before.frequency) || !same_mode(&shown, &before))
            return true;
    }
    return false;
}

static bool key_is_asserted(void) { return !(PINB & KEY); }

static bool await_key(bool asserted, uint16_t limit)
{
    for (uint16_t since = now(); key_is_asserted() != asserted;)
        if (!within(since, limit))
            return false;
    return true;
}

static bool reads_between(text question, uint8_t least, uint8_t most)
{
    text meter = read(question);
    return meter.length == 4 && meter.bytes[2] == 0 && meter.bytes[3] >= least && meter.bytes[3] <= most;
}

static bool search(void)
{
    if (key_is_asserted() || !is_receiving())
        return false;
    PORTB &= ~START;
    if (!await_key(true, 500)) {
        /* Some tuners assert KEY only as START is released. */
        PORTB |= START;
        if (!await_key(true, 1000))
            return false;
    }
    /* The operator may have used the radio meanwhile. */
    if (!is_receiving() || !same(read(TEXT(0x14, 0x0A)), tuning_power))
        return false;
    uint16_t keyed_at = now();
    PORTB |= KEY_LAMP;
    /* Even a key command that gets no answer may key the radio. */
    may_be_keyed = true;
    exchange(TEXT(0x1C, 0x00, 0x01));
    if (!ensure(TEXT(0x1C, 0x00, 0x01)))
        return false;
    while (within(keyed_at, 250)) {}
    PORTB |= START;
    if (!await_key(false, LONGEST_SEARCH_MS - (uint16_t)(now() - keyed_at)))
        return false;
    /* KEY again means failure. The SWR meter's 80 is 2.0, and it reads 0 with no RF, so the Po meter must show some. */
    return !await_key(true, 100) && reads_between(TEXT(0x15, 0x12), 0x00, 0x79) && reads_between(TEXT(0x15, 0x11), 0x01, 0x99);
}

static bool unkey(void)
{
    for (uint16_t since = now(); within(since, LONGEST_UNKEY_MS);) {
        exchange(TEXT(0x1C, 0x00, 0x00));
        if (is_receiving())
            return true;
    }
    return false;
}

static bool tune(void)
{
    radio = 0;
    may_be_keyed = false;
    text identity = read(TEXT(0x19, 0x00));
    if (!identity.length || !is_receiving())
        return false;

    vfo receive, transmit;
    text power = read(TEXT(0x14, 0x0A)), internal_tuner = read(TEXT(0x1C, 0x01)), split = read(TEXT(0x0F));
    if (!power.length || !internal_tuner.length || !split.length)
        return false;
    /* In split, the transmit VFO is swapped in to be set up, and out again. That needs two VFOs that differ. */
    bool swaps = split.bytes[1];
    if (swaps && !(save(&receive) && swap()))
        return false;
    if (!save(&transmit))
        return false;
    uint8_t ten_watts = identity.bytes[2] == IC7700 ? 0x06 : 0x20;
    tuning_power = TEXT(0x14, 0x0A, 0x00, ten_watts);
    bool is_set_up = ensure(tuning_power) && ensure(TEXT(0x1C, 0x01, 0x00)) && ensure(TEXT(0x04, 0x05, 0x01));
    bool is_swapped = swaps && !swap();
    bool matched = is_set_up && !is_swapped && search();

    PORTB |= START;
    /* If this fails, the power stays low. */
    if (may_be_keyed && !unkey())
        return false;
    /* The tuner may still be searching under the operator's carrier. */
    await_key(false, PATIENCE_MS);
    bool has_modes_back = (!swaps || is_swapped || swap()) && restore(&transmit);
    /* If the operator keyed just as a mode was written, that went to the receive VFO. */
    has_modes_back &= !swaps || (swap() && restore(&receive));
    /* In FM, the operator's PTT gives a steady carrier, so the power then stays low. */
    if (!has_modes_back)
        return false;
    bool restored = ensure(internal_tuner);
    /* A power that is no longer ours is one that the operator has since chosen. */
    text power_now = read(TEXT(0x14, 0x0A));
    if (!power_now.length || same(power_now, tuning_power))
        restored &= ensure(power);
    return matched && restored;
}

int main(void)
{
    PORTB = START;
    DDRB = START | INTERFACE | BUSY_LAMP | KEY_LAMP;
    UBRR0 = 16000000 / 16 / 19200 - 1;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
    TCCR0A = _BV(WGM01);
    TCCR0B = _BV(CS01) | _BV(CS00);
    OCR0A = 249;
    TIMSK0 = _BV(OCIE0A);
    sei();
    pause(500);
    PORTB |= INTERFACE;

    for (;; pause(10)) {
        if (!(PINB & BUTTON))
            continue;
        PORTB = (PORTB | BUSY_LAMP) & ~KEY_LAMP;
        uint8_t verdict = tune() ? 0 : KEY_LAMP;
        PORTB = (PORTB & ~(BUSY_LAMP | KEY_LAMP)) | verdict;
        while (PINB & BUTTON)
            pause(10);
    }
}
