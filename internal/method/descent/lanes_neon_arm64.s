//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// Twins of fold and split, two lanes at a time. Every number is below 2^52, so
// float64 products are exact, and so is the floor of a float64 quotient.

#define LANES R0
#define BATCH R1
#define COUNT R2

#define NEXT(loop) ADD $16, LANES; ADD $16, BATCH; SUB $2, COUNT; CBNZ COUNT, loop

// func foldNEON(l *lanes, b *batch, count, precision int, position uint64) uint64
TEXT ·foldNEON(SB), NOSPLIT, $0-48
	MOVD  l+0(FP), LANES
	MOVD  b+8(FP), BATCH
	MOVD  count+16(FP), COUNT
	MOVD  precision+24(FP), R3
	ADD   $1022, R3
	VDUP  R3, V30.D2           // the exponent of a span of full precision
	MOVD  position+32(FP), R3
	VDUP  R3, V29.D2
	VMOVI $0, V28.B16

loop:
	FMOVQ lanes_value(LANES), F0
	FMOVQ lanes_span(LANES), F1
	FMOVQ batch_weight(BATCH), F2
	FMOVQ batch_offset(BATCH), F3
	TO_FLOAT_D2(0, 0)
	TO_FLOAT_D2(1, 1)
	TO_FLOAT_D2(2, 2)
	TO_FLOAT_D2(3, 3)
	VFMLA V0.D2, V2.D2, V3.D2 // value*weight + offset
	FMUL_D2(2, 1, 1)          // span*weight
	VUSHR $52, V1.D2, V2.D2
	UQSUB_D2(2, 30, 2)        // shift
	TO_INT_D2(3, 0)
	TO_INT_D2(1, 1)
	USHL_D2(2, 0, 0)
	USHL_D2(2, 1, 1)
	FMOVQ F0, lanes_value(LANES)
	FMOVQ F1, lanes_span(LANES)
	FMOVQ F2, lanes_shift(LANES)

	// Running sums of the shifts a, b.
	VZIP1 V2.D2, V28.D2, V3.D2 // 0, a
	VADD  V29.D2, V3.D2, V3.D2
	FMOVQ F3, lanes_position(LANES)
	VADDP V2.D2, V2.D2, V2.D2  // a+b, a+b
	VADD  V2.D2, V29.D2, V29.D2
	NEXT(loop)

	VMOV V29.D[0], R3
	MOVD R3, ret+40(FP)
	RET

// func splitNEON(l *lanes, b *batch, count int, remaining uint64) bool
TEXT ·splitNEON(SB), NOSPLIT, $0-33
	MOVD  l+0(FP), LANES
	MOVD  b+8(FP), BATCH
	MOVD  count+16(FP), COUNT
	ADD   $lanes_position, LANES, R7
	ADD   $(lanes_bits+bitBuffer_words), LANES, R6
	MOVD  remaining+24(FP), R3
	VDUP  R3, V30.D2
	SUB   $1, R3
	VMOV  R3, V30.D[1]
	TO_FLOAT_D2(30, 30)    // the two weights
	FMOVD $2.0, F29
	VDUP  V29.D[0], V29.D2
	VMOVI $255, V28.B16    // all ones
	VMOVI $0, V27.B16      // rejections

loop:
	// The fresh bits lie within eight bytes for each lane.
	LDP.P 16(R7), (R3, R4)
	LSR   $3, R3, R8
	LSR   $3, R4, R9
	MOVD  (R6)(R8), R8
	MOVD  (R6)(R9), R9
	AND   $7, R3
	AND   $7, R4
	LSR   R3, R8
	LSR   R4, R9
	FMOVD R8, F3
	VMOV  R9, V3.D[1]
	FMOVQ lanes_shift(LANES), F2
	USHL_D2(2, 28, 2)
	FMOVQ lanes_value(LANES), F0
	VBIT  V2.B16, V0.B16, V3.B16 // the value above the shift, and fresh bits below

	FMOVQ lanes_span(LANES), F1
	TO_FLOAT_D2(3, 3)
	TO_FLOAT_D2(1, 1)
	FDIV_D2(30, 3, 0)
	FDIV_D2(30, 1, 1)
	FLOOR_D2(0, 0)
	VFMLS V30.D2, V0.D2, V3.D2 // the remainder
	TO_INT_D2(0, 0)
	TO_INT_D2(1, 1)
	TO_INT_D2(3, 3)
	VCMEQ V0.D2, V1.D2, V2.D2
	VORR  V2.B16, V27.B16, V27.B16
	FMOVQ F0, lanes_value(LANES)
	FMOVQ F1, lanes_span(LANES)
	FMOVQ F3, batch_offset(BATCH)
	FSUB_D2(29, 30, 30)
	NEXT(loop)

	VADDP V27.D2, V27.D2, V27.D2
	VMOV  V27.D[0], R3
	CMP   $0, R3
	CSET  NE, R3
	MOVB  R3, ret+32(FP)
	RET
