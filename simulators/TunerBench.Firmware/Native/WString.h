// The common part of Arduino's String, for firmware that is built for the host.
#pragma once

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <type_traits>

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class String {
public:
    String(const char *text = "") : text(text) {}
    String(const std::string &text) : text(text) {}
    String(char letter) : text(1, letter) {}

    template <class Whole, class = std::enable_if_t<std::is_integral_v<Whole> || std::is_enum_v<Whole>>>
    String(Whole number, int base = DEC)
    {
        long long value = number;
        bool hasSign = value < 0 && base == DEC;
        unsigned long long rest = hasSign ? -value : value < 0 ? (unsigned)value : value;
        do {
            text.insert(text.begin(), "0123456789ABCDEF"[rest % base]);
            rest /= base;
        } while (rest);
        text.insert(0, hasSign ? "-" : "");
    }

    String(double number, int places = 2)
    {
        char digits[400];
        snprintf(digits, sizeof digits, "%.*f", places, number);
        text = digits;
    }

    const char *c_str() const { return text.c_str(); }
    unsigned length() const { return text.size(); }
    char charAt(unsigned place) const { return place < length() ? text[place] : 0; }
    char operator[](unsigned place) const { return charAt(place); }
    long toInt() const { return atol(c_str()); }
    float toFloat() const { return atof(c_str()); }
    int indexOf(const String &part, unsigned from = 0) const { return (int)text.find(part.text, from); }
    bool startsWith(const String &part) const { return text.rfind(part.text, 0) == 0; }
    bool equals(const String &other) const { return text == other.text; }
    void reserve(unsigned) {}
    void concat(const String &more) { text += more.text; }

    String substring(unsigned from, unsigned below = ~0u) const
    {
        return from < length() ? text.substr(from, below - from) : "";
    }

    void trim()
    {
        text.erase(0, text.find_first_not_of(" \t\r\n"));
        text.erase(text.find_last_not_of(" \t\r\n") + 1);
    }

    void toUpperCase()
    {
        for (char &letter : text)
            letter = toupper(letter);
    }

    String &operator+=(const String &more)
    {
        concat(more);
        return *this;
    }

    friend String operator+(const String &a, const String &b) { return a.text + b.text; }
    friend bool operator==(const String &a, const String &b) { return a.equals(b); }
    friend bool operator!=(const String &a, const String &b) { return !a.equals(b); }

private:
    std::string text;
};
