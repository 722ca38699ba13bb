// For firmware that is built for the host. Steps can set and read it, and it survives a power cycle.
#pragma once

#include "Arduino.h"

class EEPROMClass {
public:
    // For the cores that keep it in flash. Here a write needs no commit.
    bool begin(size_t = 0) { return true; }
    bool commit() { return true; }

    int length() { return tunerbench::EEPROM_SIZE; }
    uint8_t &operator[](int cell) { return tunerbench::bench().eeprom.at(cell); }
    uint8_t read(int cell) { return (*this)[cell]; }
    void write(int cell, uint8_t value) { (*this)[cell] = value; }
    void update(int cell, uint8_t value) { write(cell, value); }

    template <class T> T &get(int cell, T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            reinterpret_cast<uint8_t *>(&value)[i] = read(cell + i);
        return value;
    }

    template <class T> const T &put(int cell, const T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            write(cell + i, reinterpret_cast<const uint8_t *>(&value)[i]);
        return value;
    }
};

inline EEPROMClass EEPROM;
