//go:build !purego

#include "textflag.h"

#define UNLESS_AVX2(plain) \
	CMPB ·hasAVX2(SB), $0 \
	JNE  2(PC)            \
	JMP  plain(SB)

// Gather and scatter keep a strip of 32, 16 or 8 cells in registers while they go through the terms.
// SI is the table at the strip, DI the strip, CX the cells left; the terms run from R8 to R9.

#define LOAD_TERM \
	MOVLQSX      (BX), AX   \
	VBROADCASTSD 8(BX), Y15 \
	ADDQ         $16, BX

#define ZERO_8(a, b) \
	VXORPD a, a, a \
	VXORPD b, b, b

#define GATHER_8(at, a, b) \
	VFMADD231PD at(SI)(AX*8), Y15, a \
	VFMADD231PD (at+32)(SI)(AX*8), Y15, b

// STORE_8 writes two registers, with zero for what is below Y14. It keeps a NaN.
#define STORE_8(at, a, b) \
	VCMPPD  $5, Y14, a, Y12 \
	VCMPPD  $5, Y14, b, Y13 \
	VANDPD  Y12, a, a       \
	VANDPD  Y13, b, b       \
	VMOVUPD a, at(DI)       \
	VMOVUPD b, (at+32)(DI)

#define LOAD_8(at, a, b) \
	VMOVUPD at(DI), a \
	VMOVUPD (at+32)(DI), b

#define SCATTER_8(at, a, b) \
	VMOVUPD     at(SI)(AX*8), Y12      \
	VMOVUPD     (at+32)(SI)(AX*8), Y13 \
	VFMADD231PD a, Y15, Y12            \
	VFMADD231PD b, Y15, Y13            \
	VMOVUPD     Y12, at(SI)(AX*8)      \
	VMOVUPD     Y13, (at+32)(SI)(AX*8)

#define NEXT_STRIP(cells) \
	ADDQ $(8*cells), SI \
	ADDQ $(8*cells), DI \
	SUBQ $cells, CX

// func gather(to, table []float64, terms []Term)
TEXT ·gather(SB), NOSPLIT, $0-72
	UNLESS_AVX2(·plainGather)
	MOVQ         to_base+0(FP), DI
	MOVQ         to_len+8(FP), CX
	MOVQ         table_base+24(FP), SI
	MOVQ         terms_base+48(FP), R8
	MOVQ         terms_len+56(FP), R9
	SHLQ         $4, R9
	ADDQ         R8, R9
	VBROADCASTSD ·tiny(SB), Y14

strip:
	MOVQ R8, BX
	ZERO_8(Y0, Y1)
	ZERO_8(Y2, Y3)
	CMPQ CX, $8
	JLT  done
	JEQ  test8
	CMPQ CX, $32
	JLT  test16
	ZERO_8(Y4, Y5)
	ZERO_8(Y6, Y7)
	JMP  test32

term32:
	LOAD_TERM
	GATHER_8(0, Y0, Y1)
	GATHER_8(64, Y2, Y3)
	GATHER_8(128, Y4, Y5)
	GATHER_8(192, Y6, Y7)

test32:
	CMPQ BX, R9
	JCS  term32
	STORE_8(0, Y0, Y1)
	STORE_8(64, Y2, Y3)
	STORE_8(128, Y4, Y5)
	STORE_8(192, Y6, Y7)
	NEXT_STRIP(32)
	JMP  strip

term16:
	LOAD_TERM
	GATHER_8(0, Y0, Y1)
	GATHER_8(64, Y2, Y3)

test16:
	CMPQ BX, R9
	JCS  term16
	STORE_8(0, Y0, Y1)
	STORE_8(64, Y2, Y3)
	NEXT_STRIP(16)
	JMP  strip

term8:
	LOAD_TERM
	GATHER_8(0, Y0, Y1)

test8:
	CMPQ BX, R9
	JCS  term8
	STORE_8(0, Y0, Y1)

done:
	VZEROUPPER
	RET

// func scatter(table, from []float64, terms []Term)
TEXT ·scatter(SB), NOSPLIT, $0-72
	UNLESS_AVX2(·plainScatter)
	MOVQ table_base+0(FP), SI
	MOVQ from_base+24(FP), DI
	MOVQ from_len+32(FP), CX
	MOVQ terms_base+48(FP), R8
	MOVQ terms_len+56(FP), R9
	SHLQ $4, R9
	ADDQ R8, R9

strip:
	MOVQ R8, BX
	CMPQ CX, $8
	JLT  done
	LOAD_8(0, Y0, Y1)
	JEQ  test8
	LOAD_8(64, Y2, Y3)
	CMPQ CX, $32
	JLT  test16
	LOAD_8(128, Y4, Y5)
	LOAD_8(192, Y6, Y7)
	JMP  test32

term32:
	LOAD_TERM
	SCATTER_8(0, Y0, Y1)
	SCATTER_8(64, Y2, Y3)
	SCATTER_8(128, Y4, Y5)
	SCATTER_8(192, Y6, Y7)

test32:
	CMPQ BX, R9
	JCS  term32
	NEXT_STRIP(32)
	JMP  strip

term16:
	LOAD_TERM
	SCATTER_8(0, Y0, Y1)
	SCATTER_8(64, Y2, Y3)

test16:
	CMPQ BX, R9
	JCS  term16
	NEXT_STRIP(16)
	JMP  strip

term8:
	LOAD_TERM
	SCATTER_8(0, Y0, Y1)

test8:
	CMPQ BX, R9
	JCS  term8

done:
	VZEROUPPER
	RET

// The other routines take four cells at a time, then one. AX counts up to CX; DX is CX less its last three.

#define COUNT_FOURS \
	XORQ AX, AX \
	MOVQ CX, DX \
	ANDQ $-4, DX

#define SUM_Y0 \
	VEXTRACTF128 $1, Y0, X1 \
	VADDPD       X1, X0, X0 \
	VHADDPD      X0, X0, X0

// func setScaled(to []float64, factor float64, from []float64)
TEXT ·setScaled(SB), NOSPLIT, $0-56
	UNLESS_AVX2(·plainSetScaled)
	MOVQ         to_base+0(FP), DI
	VBROADCASTSD factor+24(FP), Y15
	MOVQ         from_base+32(FP), SI
	MOVQ         from_len+40(FP), CX
	COUNT_FOURS
	JEQ          testOne

four:
	VMULPD  (SI)(AX*8), Y15, Y1
	VMOVUPD Y1, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, DX
	JLT     four
	JMP     testOne

one:
	VMULSD (SI)(AX*8), X15, X1
	VMOVSD X1, (DI)(AX*8)
	INCQ   AX

testOne:
	CMPQ AX, CX
	JLT  one
	VZEROUPPER
	RET

// func addScaled(to []float64, factor float64, from []float64)
TEXT ·addScaled(SB), NOSPLIT, $0-56
	UNLESS_AVX2(·plainAddScaled)
	MOVQ         to_base+0(FP), DI
	VBROADCASTSD factor+24(FP), Y15
	MOVQ         from_base+32(FP), SI
	MOVQ         from_len+40(FP), CX
	COUNT_FOURS
	JEQ          testOne

four:
	VMOVUPD     (DI)(AX*8), Y1
	VFMADD231PD (SI)(AX*8), Y15, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	ADDQ        $4, AX
	CMPQ        AX, DX
	JLT         four
	JMP         testOne

one:
	VMOVSD      (DI)(AX*8), X1
	VFMADD231SD (SI)(AX*8), X15, X1
	VMOVSD      X1, (DI)(AX*8)
	INCQ        AX

testOne:
	CMPQ AX, CX
	JLT  one
	VZEROUPPER
	RET

// func maxPlus(to []float64, gain float64, from []float64)
TEXT ·maxPlus(SB), NOSPLIT, $0-56
	UNLESS_AVX2(·plainMaxPlus)
	MOVQ         to_base+0(FP), DI
	VBROADCASTSD gain+24(FP), Y15
	MOVQ         from_base+32(FP), SI
	MOVQ         from_len+40(FP), CX
	COUNT_FOURS
	JEQ          testOne

four:
	VADDPD  (SI)(AX*8), Y15, Y1
	VMAXPD  (DI)(AX*8), Y1, Y1
	VMOVUPD Y1, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, DX
	JLT     four
	JMP     testOne

one:
	VADDSD (SI)(AX*8), X15, X1
	VMAXSD (DI)(AX*8), X1, X1
	VMOVSD X1, (DI)(AX*8)
	INCQ   AX

testOne:
	CMPQ AX, CX
	JLT  one
	VZEROUPPER
	RET

// func dot(a, b []float64) float64
TEXT ·dot(SB), NOSPLIT, $0-56
	UNLESS_AVX2(·plainDot)
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DI
	VXORPD Y0, Y0, Y0
	COUNT_FOURS
	JEQ    testOne

four:
	VMOVUPD (SI)(AX*8), Y1
	VMULPD  (DI)(AX*8), Y1, Y1
	VADDPD  Y1, Y0, Y0
	ADDQ    $4, AX
	CMPQ    AX, DX
	JLT     four
	SUM_Y0
	JMP     testOne

one:
	VMOVSD      (SI)(AX*8), X1
	VFMADD231SD (DI)(AX*8), X1, X0
	INCQ        AX

testOne:
	CMPQ   AX, CX
	JLT    one
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

// func passOn(to, on []float64, factor float64, from []float64) float64
TEXT ·passOn(SB), NOSPLIT, $0-88
	UNLESS_AVX2(·plainPassOn)
	MOVQ         to_base+0(FP), DI
	MOVQ         on_base+24(FP), BX
	VBROADCASTSD factor+48(FP), Y15
	MOVQ         from_base+56(FP), SI
	MOVQ         from_len+64(FP), CX
	VXORPD       Y0, Y0, Y0
	COUNT_FOURS
	JEQ          testOne

four:
	VMULPD      (SI)(AX*8), Y15, Y1
	VADDPD      (DI)(AX*8), Y1, Y2
	VMOVUPD     Y2, (DI)(AX*8)
	VFMADD231PD (BX)(AX*8), Y1, Y0
	ADDQ        $4, AX
	CMPQ        AX, DX
	JLT         four
	SUM_Y0
	JMP         testOne

one:
	VMULSD      (SI)(AX*8), X15, X1
	VADDSD      (DI)(AX*8), X1, X2
	VMOVSD      X2, (DI)(AX*8)
	VFMADD231SD (BX)(AX*8), X1, X0
	INCQ        AX

testOne:
	CMPQ   AX, CX
	JLT    one
	VMOVSD X0, ret+80(FP)
	VZEROUPPER
	RET
