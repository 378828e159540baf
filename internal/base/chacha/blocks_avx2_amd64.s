//go:build !purego

#include "textflag.h"

// Eight blocks at once: see tables.go for the layout. The matrix fills all the
// registers, so Y15 steps aside whenever a spare one is needed.

#define BY8   0(SP)
#define BY16  32(SP)
#define ASIDE 64(SP)

#define MIX_BYTES(a, b, d, shuffle) VPADDD b, a, a; VPXOR a, d, d; VPSHUFB shuffle, d, d
#define MIX(c, d, b)                VPADDD d, c, c; VPXOR c, b, b
#define ROTATE(b, bits)             VPSLLD $bits, b, Y15; VPSRLD $(32-bits), b, b; VPOR Y15, b, b

// HALF is half of a round, whose quarter i takes Yi, bi, ci and di.
#define HALF(shuffle, bits, b0, b1, b2, b3, c0, c1, c2, c3, d0, d1, d2, d3) \
	MIX_BYTES(Y0, b0, d0, shuffle); \
	MIX_BYTES(Y1, b1, d1, shuffle); \
	MIX_BYTES(Y2, b2, d2, shuffle); \
	MIX_BYTES(Y3, b3, d3, shuffle); \
	VMOVDQU Y15, ASIDE;             \
	MIX(c0, d0, b0);                \
	MIX(c1, d1, b1);                \
	MIX(c2, d2, b2);                \
	MIX(c3, d3, b3);                \
	ROTATE(b0, bits);               \
	ROTATE(b1, bits);               \
	ROTATE(b2, bits);               \
	ROTATE(b3, bits);               \
	VMOVDQU ASIDE, Y15

#define ADD_KEY(i, r) VPBROADCASTD (4*i)(SI), Y15; VPADDD Y15, r, r

// STORE writes two neighbouring cells, for both groups of four blocks.
#define STORE(cell, a, b) \
	VPERM2I128 $0x20, b, a, Y15;  \
	VPERM2I128 $0x31, b, a, a;    \
	VMOVDQU    Y15, (16*cell)(DI); \
	VMOVDQU    a, (16*cell+256)(DI)

// func blocksAVX2(k *key, out *[128]uint64, firstBlock int)
TEXT ·blocksAVX2(SB), NOSPLIT, $96-24
	MOVQ           k+0(FP), SI
	MOVQ           out+8(FP), DI
	MOVQ           firstBlock+16(FP), AX
	VBROADCASTI128 ·rotate8(SB), Y0
	VBROADCASTI128 ·rotate16(SB), Y1
	VMOVDQU        Y0, BY8
	VMOVDQU        Y1, BY16

	VPBROADCASTD ·constants+0(SB), Y0
	VPBROADCASTD ·constants+4(SB), Y1
	VPBROADCASTD ·constants+8(SB), Y2
	VPBROADCASTD ·constants+12(SB), Y3
	VPBROADCASTD 0(SI), Y4
	VPBROADCASTD 4(SI), Y5
	VPBROADCASTD 8(SI), Y6
	VPBROADCASTD 12(SI), Y7
	VPBROADCASTD 16(SI), Y8
	VPBROADCASTD 20(SI), Y9
	VPBROADCASTD 24(SI), Y10
	VPBROADCASTD 28(SI), Y11
	LEAQ         ·counters(SB), BX
	VMOVDQU      (BX)(AX*4), Y12
	VPXOR        Y13, Y13, Y13
	VPXOR        Y14, Y14, Y14
	VPXOR        Y15, Y15, Y15
	MOVQ         $4, CX

twoRounds:
	HALF(BY16, 12, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y14, Y15)
	HALF(BY8, 7, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y14, Y15)
	HALF(BY16, 12, Y5, Y6, Y7, Y4, Y10, Y11, Y8, Y9, Y15, Y12, Y13, Y14)
	HALF(BY8, 7, Y5, Y6, Y7, Y4, Y10, Y11, Y8, Y9, Y15, Y12, Y13, Y14)
	DECQ CX
	JNE  twoRounds

	ADD_KEY(0, Y4)
	ADD_KEY(1, Y5)
	ADD_KEY(2, Y6)
	ADD_KEY(3, Y7)
	ADD_KEY(4, Y8)
	ADD_KEY(5, Y9)
	ADD_KEY(6, Y10)
	ADD_KEY(7, Y11)
	STORE(0, Y0, Y1)
	VMOVDQU ASIDE, Y0
	STORE(14, Y14, Y0)
	STORE(2, Y2, Y3)
	STORE(4, Y4, Y5)
	STORE(6, Y6, Y7)
	STORE(8, Y8, Y9)
	STORE(10, Y10, Y11)
	STORE(12, Y12, Y13)
	VZEROUPPER
	RET
