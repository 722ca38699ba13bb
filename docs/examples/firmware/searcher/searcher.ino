// A tuner with no button, which searches when it sees a new frequency at a high SWR. Its coils and its side relay are
// on an MCP23017, and its capacitors on a shift register behind SPI.
#include <SPI.h>
#include <Wire.h>

const int EXPANDER = 0x20, DIRECTION = 0x00, LATCHES = 0x14;
const int COUNTER = 5, LOAD = 10;
const int DIVIDER = 8, SETTLING_MS = 7, MOST = 127;

struct Setting {
    int coils, capacitors, side;
    float reflection;
};

Setting best;

void writeExpander(byte first, byte portA, byte portB)
{
    Wire.beginTransmission(EXPANDER);
    Wire.write(first);
    Wire.write(portA);
    Wire.write(portB);
    Wire.endTransmission();
}

float reflection() { return analogRead(A1) / max(1.0f, (float)analogRead(A0)); }

Setting measured(Setting setting)
{
    writeExpander(LATCHES, setting.coils, setting.side);
    digitalWrite(LOAD, LOW);
    SPI.transfer(setting.capacitors);
    digitalWrite(LOAD, HIGH);
    delay(SETTLING_MS);
    setting.reflection = reflection();
    return setting;
}

// Takes steps of each size, in every direction, for as long as one helps.
Setting descend(Setting from)
{
    for (int size = 16; size > 0;) {
        Setting centre = from;
        for (int way = 0; way < 9; way++) {
            Setting next = centre;
            next.coils = constrain(centre.coils + (way % 3 - 1) * size, 0, MOST);
            next.capacitors = constrain(centre.capacitors + (way / 3 - 1) * size, 0, MOST);
            next = measured(next);
            from = next.reflection < from.reflection - 0.005 ? next : from;
        }
        size = from.reflection < centre.reflection ? size : size / 2;
    }
    return from;
}

long kilohertz()
{
#ifdef TUNERBENCH
    return tunerbench::hertzOn(COUNTER) * DIVIDER / 1000;
#else
    TCCR1A = 0;
    TCCR1B = 7;
    TCNT1 = 0;
    delayMicroseconds(1000 * DIVIDER);
    return TCNT1;
#endif
}

void setup()
{
    pinMode(LOAD, OUTPUT);
    Serial.begin(115200);
    SPI.begin();
    Wire.begin();
    writeExpander(DIRECTION, 0, 0);
    measured(best);
}

void loop()
{
    static long tunedAt;
    delay(50);
    long now = kilohertz();
    if (analogRead(A0) < 20 || reflection() < 0.2 || labs(now - tunedAt) < now / 50)
        return;

    tunedAt = now;
    Setting atRadio = descend(measured({0, 0, 0, 1}));
    Setting atAntenna = descend(measured({0, 0, 1, 1}));
    best = measured(atAntenna.reflection < atRadio.reflection ? atAntenna : atRadio);
    Serial.print("tuned at ");
    Serial.print(now / 1000.0, 1);
    Serial.println(" MHz");
}
