// For firmware that is built for the host. It reaches the board's parts that have "spi".
#pragma once

#include "Arduino.h"

enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
    int order;

    SPISettings(unsigned long = 4000000, int order = MSBFIRST, int = SPI_MODE0) : order(order) {}
};

class SPIClass {
public:
    template <class... Pins> void begin(Pins...) {}
    void end() {}
    void beginTransaction(SPISettings settings) { order = settings.order; }
    void endTransaction() {}
    void setBitOrder(int wanted) { order = wanted; }
    void setDataMode(int) {}
    void setClockDivider(int) {}

    uint8_t transfer(uint8_t value)
    {
        delayMicroseconds(8);
        return tunerbench::bench().tell('S', order == LSBFIRST, value);
    }

    void transfer(void *bytes, size_t count)
    {
        for (uint8_t *next = static_cast<uint8_t *>(bytes); count--; next++)
            *next = transfer(*next);
    }

    uint16_t transfer16(uint16_t value)
    {
        int firstShift = order == LSBFIRST ? 0 : 8;
        uint16_t answer = transfer(uint8_t(value >> firstShift)) << firstShift;
        return answer | transfer(uint8_t(value >> (8 - firstShift))) << (8 - firstShift);
    }

private:
    int order = MSBFIRST;
};

inline SPIClass SPI;
