//go:build !purego

#include "textflag.h"

// A whole iteration at once: see tables.go for the layout.

#define STEP(a, b, d, bits) VPADDD b, a, a; VPXORD a, d, d; VPROLD $bits, d, d

#define QUARTER(a, b, c, d) \
	STEP(a, b, d, 16); \
	STEP(c, d, b, 12); \
	STEP(a, b, d, 8);  \
	STEP(c, d, b, 7)

// STORE writes a row of the matrix. It transposes the quarters of four registers,
// so that each holds the row for four blocks.
#define STORE(row, a, b, c, d) \
	VSHUFI32X4 $0x44, b, a, Z16;   \
	VSHUFI32X4 $0xee, b, a, Z17;   \
	VSHUFI32X4 $0x44, d, c, Z18;   \
	VSHUFI32X4 $0xee, d, c, Z19;   \
	VSHUFI32X4 $0x88, Z18, Z16, a; \
	VSHUFI32X4 $0xdd, Z18, Z16, b; \
	VSHUFI32X4 $0x88, Z19, Z17, c; \
	VSHUFI32X4 $0xdd, Z19, Z17, d; \
	VMOVDQU32  a, (64*row+0)(DI);   \
	VMOVDQU32  b, (64*row+256)(DI); \
	VMOVDQU32  c, (64*row+512)(DI); \
	VMOVDQU32  d, (64*row+768)(DI)

// func blocksAVX512(k *key, out *[128]uint64, firstBlock int)
TEXT ·blocksAVX512(SB), NOSPLIT, $0-24
	MOVQ         k+0(FP), SI
	MOVQ         out+8(FP), DI
	VPBROADCASTD ·constants+0(SB), Z0
	VPBROADCASTD ·constants+4(SB), Z1
	VPBROADCASTD ·constants+8(SB), Z2
	VPBROADCASTD ·constants+12(SB), Z3
	VPBROADCASTD 0(SI), Z4
	VPBROADCASTD 4(SI), Z5
	VPBROADCASTD 8(SI), Z6
	VPBROADCASTD 12(SI), Z7
	VPBROADCASTD 16(SI), Z8
	VPBROADCASTD 20(SI), Z9
	VPBROADCASTD 24(SI), Z10
	VPBROADCASTD 28(SI), Z11
	VMOVDQU32    ·counters(SB), Z12
	VPXOR        X13, X13, X13
	VPXOR        X14, X14, X14
	VPXOR        X15, X15, X15
	MOVQ         $4, CX

twoRounds:
	QUARTER(Z0, Z4, Z8, Z12)
	QUARTER(Z1, Z5, Z9, Z13)
	QUARTER(Z2, Z6, Z10, Z14)
	QUARTER(Z3, Z7, Z11, Z15)
	QUARTER(Z0, Z5, Z10, Z15)
	QUARTER(Z1, Z6, Z11, Z12)
	QUARTER(Z2, Z7, Z8, Z13)
	QUARTER(Z3, Z4, Z9, Z14)
	DECQ CX
	JNE  twoRounds

	VPADDD.BCST 0(SI), Z4, Z4
	VPADDD.BCST 4(SI), Z5, Z5
	VPADDD.BCST 8(SI), Z6, Z6
	VPADDD.BCST 12(SI), Z7, Z7
	VPADDD.BCST 16(SI), Z8, Z8
	VPADDD.BCST 20(SI), Z9, Z9
	VPADDD.BCST 24(SI), Z10, Z10
	VPADDD.BCST 28(SI), Z11, Z11

	// The next key comes from the last row, so that is stored first.
	STORE(3, Z12, Z13, Z14, Z15)
	STORE(0, Z0, Z1, Z2, Z3)
	STORE(1, Z4, Z5, Z6, Z7)
	STORE(2, Z8, Z9, Z10, Z11)
	VZEROUPPER
	RET
