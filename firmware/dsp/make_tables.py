#!/usr/bin/env python3
"""Prints tables.c: python3 make_tables.py | clang-format > tables.c"""
from math import atan, factorial, pi, sin, sqrt

# Larger ripples less below 16 kHz, and loses more there.
KAISER_BETA = 4.0


def bessel_i0(x):
    return sum(((x / 2) ** k / factorial(k)) ** 2 for k in range(20))


def windowed_sinc(x):
    if x == 0 or x >= 4:
        return float(x == 0)
    window = bessel_i0(KAISER_BETA * sqrt(1 - (x / 4) ** 2)) / bessel_i0(KAISER_BETA)
    return sin(pi * x) / (pi * x) * window


def table(declaration, one, values):
    print(f"\nconst {declaration} = {{{', '.join(str(round(one * v)) for v in values)}}};")


print('/* Written by make_tables.py. */\n#include "firmware/dsp/tables.h"')
table("int16_t sine_q15[SINE_STEPS + 1]", 2**15 - 1, (sin(2 * pi * i / 256) for i in range(257)))
table("int16_t sinc_q14[SINC_REACH * SINC_STEPS + 2]", 2**14,
      (windowed_sinc(i / 32) for i in range(130)))
table("int16_t fade_in_q15[FADE_FRAMES]", 2**15,
      (sin(pi / 2 * (i + 0.5) / 64) ** 2 for i in range(64)))
table("int32_t arctangent_turns_q24[ARCTANGENT_STEPS]", 2**24,
      (atan(2**-i) / (2 * pi) for i in range(18)))
