// The link between firmware that is built for the host and the bench, which runs it as native:FILE.
// Time passes only in Arduino calls. The firmware stops at each output until the station has caught up, so a run
// repeats exactly. This tests the firmware's logic: not its timing, its integer widths or its use of registers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <map>
#include <vector>

#include <fcntl.h>
#include <unistd.h>

namespace tunerbench {

// The letters and the use of each field are described in the bench's HostMessage.cs.
struct Message {
    uint8_t kind, which;
    uint16_t small;
    uint32_t large;
    uint64_t micros;
};

enum { PIN_COUNT = 256, EEPROM_SIZE = 4096, RECEIVE_BUFFER = 256, SOFTWARE_SERIAL = 8 };
enum Edge { FALLS = 1, RISES = 2 };

struct PinState {
    bool isOutput = false, isSetUp = false, latch = false, isPulledUp = false;
    int outside = -1;
    uint32_t hertz = 0;
    void (*handler)() = nullptr;
    int edges = 0;

    bool level() const { return isOutput ? latch : outside < 0 ? isPulledUp : outside; }
};

struct Ticker {
    void (*handler)();
    uint64_t period, due;
};

class Bench {
public:
    PinState pins[PIN_COUNT];
    std::map<int, std::deque<uint8_t>> received;
    std::vector<Ticker> tickers;
    std::vector<uint8_t> eeprom = std::vector<uint8_t>(EEPROM_SIZE, 0xFF);
    uint64_t now = 0;
    uint32_t referenceMicrovolts = 3300000;
    bool allowsInterrupts = true;

    Bench()
    {
#ifdef _WIN32
        _setmode(0, _O_BINARY);
        _setmode(1, _O_BINARY);
#endif
        // What the firmware prints with printf must not get among the messages.
        link = fdopen(dup(1), "wb");
        dup2(2, 1);
        if (isatty(0)) {
            fputs("TUNERBENCH-HOST-1: give this file to tunerbench as native:FILE.\n", stderr);
            _Exit(2);
        }
        takeOrders();
    }

    // Returns the answer, if the message was a question.
    uint32_t tell(char kind, int which, int small = 0, uint32_t large = 0)
    {
        say(kind, which, small, large);
        stop();
        return answer;
    }

    void pass(uint64_t micros)
    {
        uint64_t end = now + micros;
        do {
            if (now >= limit)
                stop();
            now = std::max(now, std::min({end, limit, nextTick()}));
            interrupt();
        } while (now < end);
    }

private:
    FILE *link;
    std::deque<void (*)()> pending;
    uint64_t limit = 0;
    uint32_t answer = 0;
    bool isInterrupted = false;

    bool mayInterrupt() const { return allowsInterrupts && !isInterrupted; }

    uint64_t nextTick() const
    {
        uint64_t soonest = UINT64_MAX;
        for (const Ticker &ticker : tickers)
            soonest = mayInterrupt() ? std::min(soonest, ticker.due) : soonest;
        return soonest;
    }

    void raise(void (*handler)())
    {
        if (std::find(pending.begin(), pending.end(), handler) == pending.end())
            pending.push_back(handler);
    }

    void interrupt()
    {
        for (Ticker &ticker : tickers)
            for (; ticker.due <= now; ticker.due += ticker.period)
                raise(ticker.handler);
        while (mayInterrupt() && !pending.empty()) {
            auto handler = pending.front();
            pending.pop_front();
            isInterrupted = true;
            handler();
            isInterrupted = false;
        }
    }

    void say(char kind, int which, int small, uint32_t large)
    {
        Message message = {uint8_t(kind), uint8_t(which), uint16_t(small), large, now};
        fwrite(&message, sizeof message, 1, link);
    }

    void stop()
    {
        say('R', 0, 0, 0);
        fflush(link);
        takeOrders();
    }

    void takeOrders()
    {
        Message order;
        do {
            if (fread(&order, sizeof order, 1, stdin) != 1)
                _Exit(0);
            obey(order);
        } while (order.kind != 'R');
        limit = order.micros;
    }

    void setInput(PinState &pin, bool isHigh)
    {
        bool wasHigh = pin.level();
        pin.outside = isHigh;
        if (pin.level() != wasHigh && pin.handler && (pin.edges & (isHigh ? RISES : FALLS)))
            raise(pin.handler);
    }

    void obey(const Message &order)
    {
        switch (order.kind) {
        case 'D':
            setInput(pins[order.which], order.small);
            break;
        case 'H':
            pins[order.small % PIN_COUNT].hertz = order.large;
            break;
        case 'U':
            if (received[order.which].size() < RECEIVE_BUFFER)
                received[order.which].push_back(uint8_t(order.small));
            break;
        case 'V':
            referenceMicrovolts = order.large;
            break;
        case 'N':
            answer = order.large;
            break;
        case 'M':
            if (order.which) {
                eeprom[order.large % EEPROM_SIZE] = uint8_t(order.small);
            } else {
                say('M', 0, eeprom[order.large % EEPROM_SIZE], EEPROM_SIZE);
                fflush(link);
            }
            break;
        }
    }
};

// Made on first use, since the firmware's own global objects may make Arduino calls.
inline Bench &bench()
{
    static Bench one;
    return one;
}

// In place of a timer's interrupt.
inline void every(unsigned long micros, void (*handler)())
{
    uint64_t period = std::max(micros, 1ul);
    bench().tickers.push_back({handler, period, bench().now + period});
}

// In place of a hardware counter on the board's "counter" pin.
inline unsigned long hertzOn(uint8_t pin) { return bench().pins[pin].hertz; }

} // namespace tunerbench
