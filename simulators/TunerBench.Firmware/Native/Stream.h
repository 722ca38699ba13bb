// Arduino's Print and Stream, for firmware that is built for the host.
#pragma once

#include <cstdint>
#include <cstring>

#include "WString.h"
#include "tunerbench.h"

class Print {
public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual void flush() {}

    size_t write(int value) { return write(uint8_t(value)); }
    size_t write(const char *text) { return write(text, strlen(text)); }

    size_t write(const void *bytes, size_t count)
    {
        for (size_t i = 0; i < count; i++)
            write(static_cast<const uint8_t *>(bytes)[i]);
        return count;
    }

    // Takes whatever a String can be made of.
    template <class... Parts> size_t print(Parts... parts)
    {
        String text(parts...);
        return write(text.c_str(), text.length());
    }

    template <class... Parts> size_t println(Parts... parts)
    {
        size_t count = print(parts...);
        return count + print("\r\n");
    }

    template <class... Values> size_t printf(const char *format, Values... values)
    {
        char text[512];
        snprintf(text, sizeof text, format, values...);
        return print(text);
    }
};

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long millis) { patience = millis * 1000ull; }

    size_t readBytes(void *into, size_t most) { return readBytesUntil(NO_END, into, most); }

    size_t readBytesUntil(int end, void *into, size_t most)
    {
        size_t count = 0;
        while (count < most) {
            int value = readInTime();
            if (value < 0 || (end != NO_END && value == uint8_t(end)))
                break;
            static_cast<uint8_t *>(into)[count++] = value;
        }
        return count;
    }

    String readStringUntil(int end)
    {
        char text[1024];
        return std::string(text, readBytesUntil(end, text, sizeof text));
    }

    String readString() { return readStringUntil(NO_END); }

private:
    enum { NO_END = 1000 };
    uint64_t patience = 1000000;

    int readInTime()
    {
        uint64_t giveUpAt = tunerbench::bench().now + patience;
        while (!available() && tunerbench::bench().now < giveUpAt)
            tunerbench::bench().pass(10);
        return read();
    }
};
