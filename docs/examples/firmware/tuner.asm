; A small tuner for the ATU-100's board. Hold TUNE under a carrier, and it looks for the least reflected voltage.
;
;   gpasm tuner.asm && tunerbench survey --tuner atu-100=firmware:tuner.hex

        list    p=16f1938, r=dec
        include p16f1938.inc
        errorlevel -302
        __config _CONFIG1, _FOSC_INTOSC & _WDTE_ON
        __config _CONFIG2, _PLLEN_OFF & _STVREN_ON

REFLECTED equ   0 << 2 | 1      ; ADCON0 for each channel
FORWARD equ     1 << 2 | 1
LEAST   equ     37              ; forward counts at about 1.5 W, and at 25 W
MOST    equ     0xC6
LCD     equ     0x4E
SCL     equ     6
SDA     equ     7
SAVED   equ     0xFD            ; the EEPROM cells of the side, the coils and the capacitors

        cblock  0x70            ; common to all banks
        side, coils, caps       ; the setting to try
        bestSide, bestCoils, bestCaps, best
        step, ticks, count, octet, text, mode, tries, isStopped
        endc
        cblock  0x20
        lastBest, winner:4
        endc

; Copies one bit of a setting to its relay's pin, so that no other pin moves.
relay   macro   setting, bit, latch, pin
        btfsc   setting, bit
        bsf     latch, pin
        btfss   setting, bit
        bcf     latch, pin
        endm

copy    macro   from, to
        movf    from, w
        movwf   to
        endm

put     macro   register, value
        banksel register
        movlw   value
        movwf   register
        endm

        org     0
        goto    start

        org     4               ; timer 2, every millisecond
        banksel PIR1
        bcf     PIR1, TMR2IF
        movf    ticks, f
        skpz
        decf    ticks, f
        retfie

start   put     OSCCON, 0x78    ; 16 MHz
        put     ANSELA, 0x03
        clrf    ANSELB
        put     LATA, 0
        clrf    LATB
        clrf    LATC
        put     TRISA, 0x03
        put     TRISB, 0xC7
        clrf    TRISC
        put     ADCON1, 0x73    ; left-justified, against the fixed reference
        put     PR2, 249
        put     T2CON, 0x06
        put     PIE1, 1 << TMR2IE
        put     INTCON, 1 << GIE | 1 << PEIE
        call    recall
        call    apply
        call    lcdInit

idle    movlw   20
        call    wait
        call    forward
        banksel PORTB
        btfsc   PORTB, 0
        goto    idle
        banksel LATA
        bsf     LATA, 7         ; ask for the carrier
        call    tune
        banksel LATA
        bcf     LATA, 7
held    clrwdt
        banksel PORTB
        btfss   PORTB, 0
        goto    held
        goto    idle

; Searches each side, and keeps the better.
tune    clrf    isStopped
        call    check
        btfsc   isStopped, 0
        return
        clrf    side
        call    search
        banksel winner
        copy    best, winner
        copy    bestCoils, winner + 1
        copy    bestCaps, winner + 2
        incf    side, f
        call    search
        banksel winner
        movf    best, w
        subwf   winner, w
        bc      settle
        clrf    bestSide
        copy    winner + 1, bestCoils
        copy    winner + 2, bestCaps
settle  call    toBest
        call    check
        btfsc   isStopped, 0
        return
        call    apply
        goto    save

; Codes 0, 1, 3, 7 and so on for both banks; then steps of 8, 4, 2 and 1 around the best.
search  movlw   0xFF
        movwf   best
        clrf    coils
row     clrf    caps
cell    call    try
        setc
        rlf     caps, f
        btfss   caps, 7
        goto    cell
        setc
        rlf     coils, f
        btfss   coils, 7
        goto    row
        movlw   8
        movwf   step
refine  banksel lastBest
        copy    best, lastBest
        movlw   9
        movwf   tries
around  call    toBest
        decf    tries, w
        call    coilWay
        call    offset
        addwf   coils, f
        decf    tries, w
        call    capWay
        call    offset
        addwf   caps, f
        call    try
        decfsz  tries, f
        goto    around
        banksel lastBest
        movf    best, w
        xorwf   lastBest, w
        bnz     refine
        lsrf    step, f
        bnz     refine
        return

coilWay brw
        dt      0, 1, -1 & 0xFF, 0, 0, 1, 1, -1 & 0xFF, -1 & 0xFF
capWay  brw
        dt      0, 0, 0, 1, -1 & 0xFF, 1, -1 & 0xFF, 1, -1 & 0xFF

; W times the step, for W of -1, 0 or 1.
offset  iorlw   0
        skpnz
        return
        movwf   count
        movf    step, w
        btfsc   count, 7
        sublw   0
        return

toBest  copy    bestSide, side
        copy    bestCoils, coils
        copy    bestCaps, caps
        return

; Measures a setting, unless it is out of range, the power is wrong, or nothing could be better.
try     movf    coils, w
        iorwf   caps, w
        btfsc   WREG, 7
        return
        movf    best, f
        skpnz
        return
        call    check
        btfsc   isStopped, 0
        return
        call    apply
        put     FVRCON, 0x81
        movlw   REFLECTED
        call    sample
        movwf   count
        movf    best, w
        subwf   count, w
        skpnc
        return
        copy    count, best
        copy    side, bestSide
        copy    coils, bestCoils
        copy    caps, bestCaps
        return

; No relay may move without a carrier, or under too much.
check   call    forward
        sublw   MOST
        skpc
        bsf     isStopped, 0
        sublw   MOST - LEAST
        skpc
        bsf     isStopped, 0
        return

forward put     FVRCON, 0x82
        movlw   FORWARD
sample  banksel ADCON0
        movwf   ADCON0
        bsf     ADCON0, GO
        btfsc   ADCON0, GO
        goto    $ - 1
        movf    ADRESH, w
        return

apply   banksel LATA
        relay   coils, 0, LATB, 3
        relay   coils, 1, LATA, 2
        relay   coils, 2, LATB, 4
        relay   coils, 3, LATA, 3
        relay   coils, 4, LATB, 5
        relay   coils, 5, LATA, 5
        relay   coils, 6, LATA, 4
        relay   caps, 0, LATC, 7
        relay   caps, 1, LATC, 3
        relay   caps, 2, LATC, 6
        relay   caps, 3, LATC, 2
        relay   caps, 4, LATC, 5
        relay   caps, 5, LATC, 1
        relay   caps, 6, LATC, 4
        relay   side, 0, LATC, 0
        movlw   8               ; for the contacts to settle
wait    movwf   ticks
        clrwdt
waiting movf    ticks, f
        bnz     waiting
        return

recall  call    toCells
next    bsf     EECON1, RD
        movf    EEDATL, w
        btfsc   WREG, 7         ; never written
        clrw
        movwi   FSR0++
        incfsz  EEADRL, f
        goto    next
        return

save    call    toCells
        bsf     EECON1, WREN
store   moviw   FSR0++
        movwf   EEDATL
        bcf     INTCON, GIE
        put     EECON2, 0x55
        movlw   0xAA
        movwf   EECON2
        bsf     EECON1, WR
        bsf     INTCON, GIE
        btfsc   EECON1, WR
        goto    $ - 1
        incfsz  EEADRL, f
        goto    store
        return

toCells clrf    FSR0H
        movlw   side
        movwf   FSR0L
        put     EEADRL, SAVED
        return

lcdInit clrf    mode
        movlw   50
        call    wait
        movlw   0x20            ; four bits at a time
        call    nibble
        movlw   0x28            ; two lines
        call    print
        movlw   0x0C            ; on
        call    print
        incf    mode, f
        movlw   high hello | 0x80
        movwf   FSR1H
        movlw   low hello
        movwf   FSR1L
letter  moviw   FSR1++
        skpnz
        return
        call    print
        goto    letter

hello   dt      "Hold TUNE", 0

print   movwf   text
        call    nibble
        swapf   text, w
nibble  andlw   0xF0
        iorwf   mode, w
        movwf   tries
        banksel TRISB
        bcf     TRISB, SDA      ; start
        movlw   LCD
        call    send
        movf    tries, w
        iorlw   0x0C            ; the light, and E
        call    send
        movf    tries, w
        iorlw   0x08
        call    send
        bcf     TRISB, SCL      ; stop
        bcf     TRISB, SDA
        call    clock
        bsf     TRISB, SDA
        return

; Eight bits, and a ninth that is left high for the acknowledge. A line is pulled low by making it an output.
send    movwf   octet
        movlw   9
        movwf   count
bits    bcf     TRISB, SCL
        setc
        rlf     octet, f
        relay   STATUS, C, TRISB, SDA
        call    clock
        decfsz  count, f
        goto    bits
        return

clock   bsf     TRISB, SCL
        movlw   7
        decfsz  WREG, f
        goto    $ - 1
        return

        end
