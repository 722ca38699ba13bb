// A band decoder. It polls the radio over SoftwareSerial, works its relays through a shift register, and holds them
// while the radio transmits. It remembers the band, and a "lock" switch on an expander freezes it.
#include <EEPROM.h>
#include <SoftwareSerial.h>
#include <Wire.h>

const int PTT = 2, DATA = 7, LATCH = 8, CLOCK = 9;
const int SWITCHES = 0x38;
const byte READ_FREQUENCY[] = {0xFE, 0xFE, 0x94, 0xE0, 0x03, 0xFD};
const byte MEGAHERTZ[] = {0x03, 0x07, 0x14, 0x21};
const char *const NAMES[] = {"80m", "40m", "20m", "15m"};

SoftwareSerial radio(10, 11);
byte frame[16];
byte length;
byte band;

void select(byte wanted)
{
    band = wanted;
    digitalWrite(LATCH, LOW);
    shiftOut(DATA, CLOCK, MSBFIRST, 1 << band);
    digitalWrite(LATCH, HIGH);
    EEPROM.update(0, band);
    Serial.print("band ");
    Serial.println(NAMES[band]);
}

bool isLocked()
{
    Wire.requestFrom(SWITCHES, 1);
    return !(Wire.read() & 1);
}

void follow(byte megahertz)
{
    for (byte i = 0; i < sizeof MEGAHERTZ; i++)
        if (MEGAHERTZ[i] == megahertz && i != band && digitalRead(PTT) == HIGH && !isLocked())
            select(i);
}

void take(byte value)
{
    if (value == 0xFD && length == 8 && frame[1] == 0x94 && frame[2] == 0x03)
        follow(frame[6]);
    if (value == 0xFE || length == sizeof frame)
        length = 0;
    else
        frame[length++] = value;
}

void setup()
{
    pinMode(PTT, INPUT_PULLUP);
    pinMode(DATA, OUTPUT);
    pinMode(LATCH, OUTPUT);
    pinMode(CLOCK, OUTPUT);
    Serial.begin(115200);
    Wire.begin();
    radio.begin(9600);
    select(EEPROM.read(0) % sizeof MEGAHERTZ);
}

void loop()
{
    static unsigned long askedAt;
    if (millis() - askedAt > 200) {
        askedAt = millis();
        radio.write(READ_FREQUENCY, sizeof READ_FREQUENCY);
    }
    while (radio.available())
        take(radio.read());
    if (Serial.read() == '?')
        Serial.println(isLocked() ? "locked" : "free");
}
