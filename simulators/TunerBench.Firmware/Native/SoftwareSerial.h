// For firmware that is built for the host. It carries whole bytes, and unlike the real one can hear while it sends.
#pragma once

#include "Arduino.h"

class SoftwareSerial : public HardwareSerial {
public:
    SoftwareSerial(uint8_t rx, uint8_t, bool = false) : HardwareSerial(tunerbench::SOFTWARE_SERIAL + rx) {}

    bool listen() { return true; }
    bool isListening() { return true; }
};
