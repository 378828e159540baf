//go:build !purego

#include "textflag.h"

// A whole iteration at once, as two halves of eight blocks: see tables.go for the
// layout. One half alone leaves a processor waiting for its own results, where
// a vector operation takes two cycles, as on Zen 5.
//
// The halves do not fit in the registers. Cells 4 to 7 stay there, in Y0 to Y3 for
// the first half and Y4 to Y7 for the second, because a quarter round ends with
// them and the next begins with them. The other cells have time to pass through memory.

#define CELL(half, cell) (64*cell+32*half)(BX)
#define BY8              Y14
#define BY16             Y15

// MIX is half of a quarter round. It leaves the new a, c and d in Y8, Y9 and Y10.
#define MIX(a, b, c, d, shuffle, bits) \
	VPADDD  a, b, Y8;         \
	VPXOR   d, Y8, Y10;       \
	VPSHUFB shuffle, Y10, Y10; \
	VPADDD  c, Y10, Y9;       \
	VPXOR   Y9, b, b;         \
	VPSLLD  $bits, b, Y11;    \
	VPSRLD  $(32-bits), b, b; \
	VPOR    Y11, b, b

#define QUARTER(half, a, b, c, d) \
	MIX(CELL(half, a), b, CELL(half, c), CELL(half, d), BY16, 12); \
	MIX(Y8, b, Y9, Y10, BY8, 7); \
	VMOVDQA Y8, CELL(half, a);   \
	VMOVDQA Y10, CELL(half, d);  \
	VMOVDQA Y9, CELL(half, c)

#define COLUMNS(half, b0, b1, b2, b3) \
	QUARTER(half, 0, b0, 8, 12); QUARTER(half, 1, b1, 9, 13); QUARTER(half, 2, b2, 10, 14); QUARTER(half, 3, b3, 11, 15)

#define DIAGONALS(half, b0, b1, b2, b3) \
	QUARTER(half, 3, b0, 9, 14); QUARTER(half, 0, b1, 10, 15); QUARTER(half, 1, b2, 11, 12); QUARTER(half, 2, b3, 8, 13)

#define BEGIN(cell, from) VPBROADCASTD from, Y8; VMOVDQA Y8, CELL(0, cell); VMOVDQA Y8, CELL(1, cell)

// STORE writes a cell for the four groups of four blocks.
#define STORE(cell, first, second) \
	VEXTRACTI128 $0, first, (16*cell)(DI);      \
	VEXTRACTI128 $1, first, (16*cell+256)(DI);  \
	VEXTRACTI128 $0, second, (16*cell+512)(DI); \
	VEXTRACTI128 $1, second, (16*cell+768)(DI)

#define STORE_WITH_KEY(cell, first, second) \
	VPBROADCASTD (4*cell-16)(SI), Y8; \
	VPADDD       first, Y8, Y9;       \
	VPADDD       second, Y8, Y8;      \
	STORE(cell, Y9, Y8)

#define STORE_AS_IT_IS(cell) VMOVDQA CELL(0, cell), Y8; VMOVDQA CELL(1, cell), Y9; STORE(cell, Y8, Y9)

// func iterationAVX2(k *key, out *[128]uint64, firstBlock int)
TEXT ·iterationAVX2(SB), 0, $1088-24
	MOVQ k+0(FP), SI
	MOVQ out+8(FP), DI
	LEAQ 63(SP), BX
	ANDQ $-64, BX

	VBROADCASTI128 ·rotate8(SB), BY8
	VBROADCASTI128 ·rotate16(SB), BY16
	VPBROADCASTD   0(SI), Y0
	VPBROADCASTD   4(SI), Y1
	VPBROADCASTD   8(SI), Y2
	VPBROADCASTD   12(SI), Y3
	VMOVDQA        Y0, Y4
	VMOVDQA        Y1, Y5
	VMOVDQA        Y2, Y6
	VMOVDQA        Y3, Y7
	BEGIN(0, ·constants+0(SB))
	BEGIN(1, ·constants+4(SB))
	BEGIN(2, ·constants+8(SB))
	BEGIN(3, ·constants+12(SB))
	BEGIN(8, 16(SI))
	BEGIN(9, 20(SI))
	BEGIN(10, 24(SI))
	BEGIN(11, 28(SI))
	VMOVDQU        ·counters+0(SB), Y8
	VMOVDQU        ·counters+32(SB), Y9
	VMOVDQA        Y8, CELL(0, 12)
	VMOVDQA        Y9, CELL(1, 12)
	BEGIN(13, ·counters(SB)) // the first counter is 0
	BEGIN(14, ·counters(SB))
	BEGIN(15, ·counters(SB))
	MOVQ           $4, CX

twoRounds:
	COLUMNS(0, Y0, Y1, Y2, Y3)
	COLUMNS(1, Y4, Y5, Y6, Y7)
	DIAGONALS(0, Y0, Y1, Y2, Y3)
	DIAGONALS(1, Y4, Y5, Y6, Y7)
	DECQ CX
	JNE  twoRounds

	// The next key comes from the last row, so that is stored first.
	STORE_AS_IT_IS(14)
	STORE_AS_IT_IS(15)
	STORE_AS_IT_IS(12)
	STORE_AS_IT_IS(13)
	STORE_AS_IT_IS(0)
	STORE_AS_IT_IS(1)
	STORE_AS_IT_IS(2)
	STORE_AS_IT_IS(3)
	STORE_WITH_KEY(4, Y0, Y4)
	STORE_WITH_KEY(5, Y1, Y5)
	STORE_WITH_KEY(6, Y2, Y6)
	STORE_WITH_KEY(7, Y3, Y7)
	STORE_WITH_KEY(8, CELL(0, 8), CELL(1, 8))
	STORE_WITH_KEY(9, CELL(0, 9), CELL(1, 9))
	STORE_WITH_KEY(10, CELL(0, 10), CELL(1, 10))
	STORE_WITH_KEY(11, CELL(0, 11), CELL(1, 11))
	VZEROUPPER
	RET
