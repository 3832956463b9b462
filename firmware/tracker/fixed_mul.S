/* fixed_mul of firmware/dsp, bit for bit, on the AVR's 8-bit multiplier. The filter spends most of
 * its time there, and the compiler's version takes several times as long. */

/* The arguments, lowest byte first. The result takes the place of `a`. */
#define a0 r22
#define a1 r23
#define a2 r24
#define a3 r25
#define b0 r18
#define b1 r19
#define b2 r20
#define b3 r21
#define bits r16

/* The product. Its top bytes take registers that are done with by then. */
#define p0 r26
#define p1 r27
#define p2 r30
#define p3 r31
#define p4 r14
#define p5 r15
#define p6 b0
#define p7 b1
#define places b2
#define zero r17 /* The high byte of `bits`. */

.macro negate x0, x1, x2, x3
    com \x3
    com \x2
    com \x1
    neg \x0
    sbci \x1, -1
    sbci \x2, -1
    sbci \x3, -1
.endm

.macro skip_to_if_zero label, x0, x1, x2, x3
    cp \x0, zero
    cpc \x1, zero
    cpc \x2, zero
    cpc \x3, zero
    breq \label
.endm

.macro add_product x, y, low, middle, high
    mul \x, \y
    add \low, r0
    adc \middle, r1
    adc \high, zero
.endm

    .section .text.fixed_mul, "ax", @progbits
.Lnothing:
    movw a0, b0
    movw a2, b2
.Lreturn:
    ret

    .global fixed_mul
    .type fixed_mul, @function
fixed_mul:
    skip_to_if_zero .Lreturn, a0, a1, a2, a3
    skip_to_if_zero .Lnothing, b0, b1, b2, b3
    push p4
    push p5

    /* The T flag keeps the sign, and the magnitudes are multiplied. */
    mov r0, a3
    eor r0, b3
    bst r0, 7
    tst a3
    brpl 1f
    negate a0, a1, a2, a3
1:  tst b3
    brpl 2f
    negate b0, b1, b2, b3

    /* Column by column, so that no carry goes further than two bytes. */
2:  mul a0, b0
    movw p0, r0
    clr p2
    clr p3
    movw p4, p2
    add_product a0, b1, p1, p2, p3
    add_product a1, b0, p1, p2, p3
    add_product a0, b2, p2, p3, p4
    add_product a1, b1, p2, p3, p4
    add_product a2, b0, p2, p3, p4
    add_product a0, b3, p3, p4, p5
    add_product a1, b2, p3, p4, p5
    add_product a2, b1, p3, p4, p5
    add_product a3, b0, p3, p4, p5
    clr p6
    add_product a1, b3, p4, p5, p6
    add_product a2, b2, p4, p5, p6
    add_product a3, b1, p4, p5, p6
    clr p7
    add_product a2, b3, p5, p6, p7
    add_product a3, b2, p5, p6, p7
    mul a3, b3
    add p6, r0
    adc p7, r1

    /* The wanted bits move up into p4 to p7: whole bytes first, then single places. */
    ldi places, 32
    sub places, bits
    rjmp 4f
3:  cpse p7, zero
    rjmp .Lsaturate
    mov p7, p6
    mov p6, p5
    mov p5, p4
    mov p4, p3
    mov p3, p2
    mov p2, p1
    mov p1, p0
4:  subi places, 8
    brcc 3b
    andi places, 7
    breq 6f
5:  lsl p3
    rol p4
    rol p5
    rol p6
    rol p7
    brcs .Lsaturate
    dec places
    brne 5b

6:  movw a0, p4
    movw a2, p6
    lsl p3 /* Rounds. */
    adc a0, zero
    adc a1, zero
    adc a2, zero
    adc a3, zero
    brcs .Lsaturate
    brpl 7f
.Lsaturate:
    ldi a0, 0xFF
    ldi a1, 0xFF
    ldi a2, 0xFF
    ldi a3, 0x7F
7:  brtc 8f
    negate a0, a1, a2, a3
8:  clr r1
    pop p5
    pop p4
    ret
    .size fixed_mul, . - fixed_mul
