//go:build !purego

#include "textflag.h"

// Every arm64 processor has NEON, but Go's assembler lacks these instructions. Each works on the two
// float64 cells of registers given by number, with the result last.
#define NEON(code, n, m, d) WORD $(code | (m)<<16 | (n)<<5 | (d))
#define ADD_2(n, m, d)      NEON(0x4E60D400, n, m, d) // FADD
#define MUL_2(n, m, d)      NEON(0x6E60DC00, n, m, d) // FMUL
#define MAX_2(n, m, d)      NEON(0x4E60F400, n, m, d) // FMAX
#define GREATER_2(n, m, d)  NEON(0x6EE0E400, n, m, d) // FCMGT
#define AND_NOT_2(n, m, d)  NEON(0x4E601C00, n, m, d) // BIC
#define SUM_2(n, d)         NEON(0x7E70D800, n, 0, d) // FADDP

// Gather and scatter keep a strip of 32, 16 or 8 cells in V0 to V15 while they go through the terms.
// R1 is the table at the strip, R0 the strip, R2 the cells left; the terms run from R3 to R4.

// LOAD_TERM takes the term at R5, and leaves its place in the table in R6 and its weight in V31.
#define LOAD_TERM \
	MOVW.P  8(R5), R6 \
	VLD1R.P 8(R5), [V31.D2] \
	ADD     R6<<3, R1, R6

#define ZERO_8(a, b, c, d) \
	VMOVI $0, a.B16 \
	VMOVI $0, b.B16 \
	VMOVI $0, c.B16 \
	VMOVI $0, d.B16

#define GATHER_8(a, b, c, d) \
	VLD1.P 64(R6), [V16.D2, V17.D2, V18.D2, V19.D2] \
	VFMLA  V16.D2, V31.D2, a.D2 \
	VFMLA  V17.D2, V31.D2, b.D2 \
	VFMLA  V18.D2, V31.D2, c.D2 \
	VFMLA  V19.D2, V31.D2, d.D2

// UNLESS_TINY copies a register, with zero for what is below V30. It keeps a NaN.
#define UNLESS_TINY(from, to) \
	GREATER_2(30, from, to) \
	AND_NOT_2(from, to, to)

#define STORE_8(first) \
	UNLESS_TINY(first, 16) \
	UNLESS_TINY(first+1, 17) \
	UNLESS_TINY(first+2, 18) \
	UNLESS_TINY(first+3, 19) \
	VST1.P [V16.D2, V17.D2, V18.D2, V19.D2], 64(R0)

#define LOAD_8(a, b, c, d) VLD1.P 64(R0), [a.D2, b.D2, c.D2, d.D2]

#define SCATTER_8(a, b, c, d) \
	VLD1   (R6), [V16.D2, V17.D2, V18.D2, V19.D2] \
	VFMLA  a.D2, V31.D2, V16.D2 \
	VFMLA  b.D2, V31.D2, V17.D2 \
	VFMLA  c.D2, V31.D2, V18.D2 \
	VFMLA  d.D2, V31.D2, V19.D2 \
	VST1.P [V16.D2, V17.D2, V18.D2, V19.D2], 64(R6)

#define NEXT_STRIP(cells) \
	ADD $(8*cells), R1 \
	SUB $cells, R2

// func gather(to, table []float64, terms []Term)
TEXT ·gather(SB), NOSPLIT, $0-72
	MOVD  to_base+0(FP), R0
	MOVD  to_len+8(FP), R2
	MOVD  table_base+24(FP), R1
	MOVD  terms_base+48(FP), R3
	MOVD  terms_len+56(FP), R4
	ADD   R4<<4, R3, R4
	FMOVD ·tiny(SB), F30
	VDUP  V30.D[0], V30.D2

strip:
	MOVD R3, R5
	ZERO_8(V0, V1, V2, V3)
	CMP  $8, R2
	BLT  done
	BEQ  test8
	ZERO_8(V4, V5, V6, V7)
	CMP  $32, R2
	BLT  test16
	ZERO_8(V8, V9, V10, V11)
	ZERO_8(V12, V13, V14, V15)
	B    test32

term32:
	LOAD_TERM
	GATHER_8(V0, V1, V2, V3)
	GATHER_8(V4, V5, V6, V7)
	GATHER_8(V8, V9, V10, V11)
	GATHER_8(V12, V13, V14, V15)

test32:
	CMP R4, R5
	BLO term32
	STORE_8(0)
	STORE_8(4)
	STORE_8(8)
	STORE_8(12)
	NEXT_STRIP(32)
	B   strip

term16:
	LOAD_TERM
	GATHER_8(V0, V1, V2, V3)
	GATHER_8(V4, V5, V6, V7)

test16:
	CMP R4, R5
	BLO term16
	STORE_8(0)
	STORE_8(4)
	NEXT_STRIP(16)
	B   strip

term8:
	LOAD_TERM
	GATHER_8(V0, V1, V2, V3)

test8:
	CMP R4, R5
	BLO term8
	STORE_8(0)

done:
	RET

// func scatter(table, from []float64, terms []Term)
TEXT ·scatter(SB), NOSPLIT, $0-72
	MOVD table_base+0(FP), R1
	MOVD from_base+24(FP), R0
	MOVD from_len+32(FP), R2
	MOVD terms_base+48(FP), R3
	MOVD terms_len+56(FP), R4
	ADD  R4<<4, R3, R4

strip:
	MOVD R3, R5
	CMP  $8, R2
	BLT  done
	LOAD_8(V0, V1, V2, V3)
	BEQ  test8
	LOAD_8(V4, V5, V6, V7)
	CMP  $32, R2
	BLT  test16
	LOAD_8(V8, V9, V10, V11)
	LOAD_8(V12, V13, V14, V15)
	B    test32

term32:
	LOAD_TERM
	SCATTER_8(V0, V1, V2, V3)
	SCATTER_8(V4, V5, V6, V7)
	SCATTER_8(V8, V9, V10, V11)
	SCATTER_8(V12, V13, V14, V15)

test32:
	CMP R4, R5
	BLO term32
	NEXT_STRIP(32)
	B   strip

term16:
	LOAD_TERM
	SCATTER_8(V0, V1, V2, V3)
	SCATTER_8(V4, V5, V6, V7)

test16:
	CMP R4, R5
	BLO term16
	NEXT_STRIP(16)
	B   strip

term8:
	LOAD_TERM
	SCATTER_8(V0, V1, V2, V3)

test8:
	CMP R4, R5
	BLO term8

done:
	RET

// The other routines take four cells at a time, then one. R0 is to, R1 from and R2 their length.

// COUNT_FOURS leaves the number of fours in R3, and what is over in R2.
#define COUNT_FOURS \
	LSR $2, R2, R3 \
	AND $3, R2

#define WHILE_LEFT(count, label) \
	SUB  $1, count \
	CBNZ count, label

// func setScaled(to []float64, factor float64, from []float64)
TEXT ·setScaled(SB), NOSPLIT, $0-56
	MOVD  to_base+0(FP), R0
	FMOVD factor+24(FP), F31
	MOVD  from_base+32(FP), R1
	MOVD  from_len+40(FP), R2
	VDUP  V31.D[0], V31.D2
	COUNT_FOURS
	CBZ   R3, rest

four:
	VLD1.P 32(R1), [V2.D2, V3.D2]
	MUL_2(2, 31, 2)
	MUL_2(3, 31, 3)
	VST1.P [V2.D2, V3.D2], 32(R0)
	WHILE_LEFT(R3, four)

rest:
	CBZ R2, done

one:
	FMOVD.P 8(R1), F2
	FMULD   F31, F2
	FMOVD.P F2, 8(R0)
	WHILE_LEFT(R2, one)

done:
	RET

// func addScaled(to []float64, factor float64, from []float64)
TEXT ·addScaled(SB), NOSPLIT, $0-56
	MOVD  to_base+0(FP), R0
	FMOVD factor+24(FP), F31
	MOVD  from_base+32(FP), R1
	MOVD  from_len+40(FP), R2
	VDUP  V31.D[0], V31.D2
	COUNT_FOURS
	CBZ   R3, rest

four:
	VLD1.P 32(R1), [V2.D2, V3.D2]
	VLD1   (R0), [V4.D2, V5.D2]
	VFMLA  V2.D2, V31.D2, V4.D2
	VFMLA  V3.D2, V31.D2, V5.D2
	VST1.P [V4.D2, V5.D2], 32(R0)
	WHILE_LEFT(R3, four)

rest:
	CBZ R2, done

one:
	FMOVD.P 8(R1), F2
	FMOVD   (R0), F4
	FMADDD  F2, F4, F31, F4
	FMOVD.P F4, 8(R0)
	WHILE_LEFT(R2, one)

done:
	RET

// func maxPlus(to []float64, gain float64, from []float64)
TEXT ·maxPlus(SB), NOSPLIT, $0-56
	MOVD  to_base+0(FP), R0
	FMOVD gain+24(FP), F31
	MOVD  from_base+32(FP), R1
	MOVD  from_len+40(FP), R2
	VDUP  V31.D[0], V31.D2
	COUNT_FOURS
	CBZ   R3, rest

four:
	VLD1.P 32(R1), [V2.D2, V3.D2]
	VLD1   (R0), [V4.D2, V5.D2]
	ADD_2(2, 31, 2)
	ADD_2(3, 31, 3)
	MAX_2(2, 4, 4)
	MAX_2(3, 5, 5)
	VST1.P [V4.D2, V5.D2], 32(R0)
	WHILE_LEFT(R3, four)

rest:
	CBZ R2, done

one:
	FMOVD.P 8(R1), F2
	FMOVD   (R0), F4
	FADDD   F31, F2
	FMAXD   F2, F4
	FMOVD.P F4, 8(R0)
	WHILE_LEFT(R2, one)

done:
	RET

// func dot(a, b []float64) float64
TEXT ·dot(SB), NOSPLIT, $0-56
	MOVD  a_base+0(FP), R1
	MOVD  a_len+8(FP), R2
	MOVD  b_base+24(FP), R0
	VMOVI $0, V0.B16
	VMOVI $0, V1.B16
	COUNT_FOURS
	CBZ   R3, rest

four:
	VLD1.P 32(R1), [V2.D2, V3.D2]
	VLD1.P 32(R0), [V4.D2, V5.D2]
	VFMLA  V2.D2, V4.D2, V0.D2
	VFMLA  V3.D2, V5.D2, V1.D2
	WHILE_LEFT(R3, four)
	ADD_2(0, 1, 0)
	SUM_2(0, 0)

rest:
	CBZ R2, done

one:
	FMOVD.P 8(R1), F2
	FMOVD.P 8(R0), F4
	FMADDD  F2, F0, F4, F0
	WHILE_LEFT(R2, one)

done:
	FMOVD F0, ret+48(FP)
	RET

// func passOn(to, on []float64, factor float64, from []float64) float64
TEXT ·passOn(SB), NOSPLIT, $0-88
	MOVD  to_base+0(FP), R0
	MOVD  on_base+24(FP), R4
	FMOVD factor+48(FP), F31
	MOVD  from_base+56(FP), R1
	MOVD  from_len+64(FP), R2
	VDUP  V31.D[0], V31.D2
	VMOVI $0, V0.B16
	VMOVI $0, V1.B16
	COUNT_FOURS
	CBZ   R3, rest

four:
	VLD1.P 32(R1), [V2.D2, V3.D2]
	VLD1   (R0), [V4.D2, V5.D2]
	MUL_2(2, 31, 2)
	MUL_2(3, 31, 3)
	ADD_2(2, 4, 4)
	ADD_2(3, 5, 5)
	VST1.P [V4.D2, V5.D2], 32(R0)
	VLD1.P 32(R4), [V6.D2, V7.D2]
	VFMLA  V2.D2, V6.D2, V0.D2
	VFMLA  V3.D2, V7.D2, V1.D2
	WHILE_LEFT(R3, four)
	ADD_2(0, 1, 0)
	SUM_2(0, 0)

rest:
	CBZ R2, done

one:
	FMOVD.P 8(R1), F2
	FMOVD   (R0), F4
	FMULD   F31, F2
	FADDD   F2, F4
	FMOVD.P F4, 8(R0)
	FMOVD.P 8(R4), F6
	FMADDD  F2, F0, F6, F0
	WHILE_LEFT(R2, one)

done:
	FMOVD F0, ret+80(FP)
	RET
