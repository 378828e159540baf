//go:build !purego

#include "textflag.h"

// Instructions on lanes of 32 bits that Go's assembler lacks. Operands are the numbers
// of vector registers, in Go's order: the result comes last.
#define NEON(opcode, m, n, d) WORD $(opcode | (m)<<16 | (n)<<5 | (d))
#define MUL_S4(m, n, d)       NEON(0x4ea09c00, m, n, d)
#define SMIN_S4(m, n, d)      NEON(0x4ea06c00, m, n, d)
#define UMINV_S4(n, d)        NEON(0x6eb1a800, 0, n, d) // the least lane
#define UMULL(m, n, d)        NEON(0x2ea0c000, m, n, d) // the whole products of lanes 0 and 1
#define UMULL2(m, n, d)       NEON(0x6ea0c000, m, n, d) // those of lanes 2 and 3

// NEXT_LANES moves R0 on to the next eight of some words, of which the last eight begin
// at R1, and goes to loop unless those were done. The last step may overlap the one before.
#define NEXT_LANES(loop) \
	MOVD R0, R2         \
	ADD  $8, R0         \
	CMP  R1, R0         \
	CSEL GT, R1, R0, R0 \
	CMP  R1, R2         \
	BLT  loop

// TIMES_N multiplies four words, given as their low and their high halves.
#define TIMES_N(low, high, highHalves, overflow) \
	UMULL(31, low, 6)                  \
	UMULL2(31, low, 7)                 \
	UMULL(31, high, 8)                 \
	UMULL2(31, high, 9)                \
	MUL_S4(31, low, low)               \
	VUSRA $32, V6.D2, V8.D2            \
	VUSRA $32, V7.D2, V9.D2            \
	VUZP1 V9.S4, V8.S4, highHalves.S4  \
	VUZP2 V9.S4, V8.S4, overflow.S4

// func peelNEON(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)
TEXT ·peelNEON(SB), NOSPLIT, $0-68
	MOVD digits_base+0(FP), R3
	MOVD words_base+24(FP), R4
	MOVD words_len+32(FP), R1
	MOVD n+48(FP), R5
	VDUP R5, V31.S4
	LSL  $2, R1, R5 // the bytes of a row
	SUB  $8, R1
	MOVD ZR, R0
	VMOVI $255, V30.B16 // the least so far

eight:
	ADD    R0<<3, R4, R6
	VLD2.P 32(R6), [V0.S4, V1.S4]
	VLD2   (R6), [V2.S4, V3.S4]
	ADD    R0<<2, R3, R6
	MOVD   rows+56(FP), R7

row:
	TIMES_N(0, 1, V1, V4)
	TIMES_N(2, 3, V3, V5)
	VST1.P [V4.S4, V5.S4], (R6)(R5)
	SUB    $1, R7
	CBNZ   R7, row
	VUMIN  V1.S4, V3.S4, V1.S4
	VUMIN  V1.S4, V30.S4, V30.S4
	NEXT_LANES(eight)

	UMINV_S4(30, 30)
	VMOV V30.S[0], R0
	MOVW R0, lowest+64(FP)
	RET

// Where a coin and its fair bit differ, the digit decides.
#define TILT(coins, fair) VEOR coins.B16, fair.B16, fair.B16; VBIT fair.B16, V31.B16, coins.B16

// func tiltNEON(coins, fair []uint64, digit uint64)
TEXT ·tiltNEON(SB), NOSPLIT, $0-56
	MOVD coins_base+0(FP), R3
	MOVD coins_len+8(FP), R1
	MOVD fair_base+24(FP), R4
	MOVD digit+48(FP), R5
	VDUP R5, V31.D2
	SUB  $8, R1
	MOVD ZR, R0

eight:
	ADD  R0<<3, R3, R5
	ADD  R0<<3, R4, R6
	VLD1 (R5), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1 (R6), [V4.D2, V5.D2, V6.D2, V7.D2]
	TILT(V0, V4)
	TILT(V1, V5)
	TILT(V2, V6)
	TILT(V3, V7)
	VST1 [V0.D2, V1.D2, V2.D2, V3.D2], (R5)
	NEXT_LANES(eight)
	RET

// WEAVE makes four cells from their entries of repeatsBefore, and leaves all ones in
// place of the entry of an early one. V6 and V7 hold the next values, and each lane
// of numbers the open blocks plus the place of its cell.
#define WEAVE(entries, cells, Ventries, Vcells, numbers) \
	MUL_S4(29, entries, cells)                        \
	VADD  V30.S4, Vcells.S4, Vcells.S4                \ // the bytes of the next value
	VTBL  Vcells.B16, [V6.B16, V7.B16], Vcells.B16    \
	VSUB  Ventries.S4, numbers.S4, Ventries.S4        \ // the next number, negative where a cell takes it
	SMIN_S4(entries, cells, cells)                    \
	VAND  V28.B16, Vcells.B16, Vcells.B16             \
	VCMEQ Vcells.S4, Ventries.S4, Ventries.S4

// func weaveNEON(cells, values []int32, opens, early []uint64, opened int32) (after int32)
TEXT ·weaveNEON(SB), NOSPLIT, $0-108
	MOVD  cells_base+0(FP), R0
	MOVD  cells_len+8(FP), R1
	MOVD  values_base+24(FP), R2
	MOVD  opens_base+48(FP), R3
	MOVD  early_base+72(FP), R4
	MOVW  opened+96(FP), R5
	VDUP  R5, V1.S4
	VMOVQ $0x0000000100000000, $0x0000000300000002, V0
	VMOVQ $0x0000000500000004, $0x0000000700000006, V31
	VADD  V1.S4, V0.S4, V0.S4
	VADD  V1.S4, V31.S4, V31.S4
	MOVD  $·repeatsBefore(SB), R5
	MOVW  $0x03020100, R6
	VDUP  R6, V30.S4
	VMOVQ $0x0008000400020001, $0x0080004000200010, V27 // a bit for each cell
	VMOVI $4, V29.B16
	MOVW  $0x7fffffff, R6
	VDUP  R6, V28.S4
	CBZ   R1, done

eight:
	MOVBU.P 1(R3), R6
	ADD     R6<<5, R5, R7
	VLD1    (R7), [V2.S4, V3.S4]
	VLD1.P  32(R2), [V6.S4, V7.S4]
	WEAVE(2, 4, V2, V4, V0)
	WEAVE(3, 5, V3, V5, V31)
	VST1.P  [V4.S4, V5.S4], 32(R0)
	VUZP1   V3.H8, V2.H8, V2.H8
	VAND    V27.B16, V2.B16, V2.B16
	VADDV   V2.H8, V2
	VST1.P  V2.B[0], 1(R4)
	VDUP    R6, V1.S4
	VCNT    V1.B16, V1.B16
	VADD    V1.S4, V0.S4, V0.S4
	VADD    V1.S4, V31.S4, V31.S4
	VMOV    V1.S[0], R6
	SUB     R6<<2, R2
	SUB     $8, R1
	CBNZ    R1, eight

done:
	VMOV V0.S[0], R6
	MOVW R6, after+104(FP)
	RET
