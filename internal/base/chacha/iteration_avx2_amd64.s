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
#define ZERO             Y13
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

#define MIX_TWICE(a, b, c, d) MIX(a, b, c, d, BY16, 12); MIX(Y8, b, Y9, Y10, BY8, 7)
#define KEEP(half, a, c, d)   VMOVDQA Y8, CELL(half, a); VMOVDQA Y10, CELL(half, d); VMOVDQA Y9, CELL(half, c)

#define QUARTER(half, a, b, c, d) MIX_TWICE(CELL(half, a), b, CELL(half, c), CELL(half, d)); KEEP(half, a, c, d)

#define COLUMNS(half, b0, b1, b2, b3) \
	QUARTER(half, 0, b0, 8, 12); QUARTER(half, 1, b1, 9, 13); QUARTER(half, 2, b2, 10, 14); QUARTER(half, 3, b3, 11, 15)

#define DIAGONALS(half, b0, b1, b2, b3) \
	QUARTER(half, 3, b0, 9, 14); QUARTER(half, 0, b1, 10, 15); QUARTER(half, 1, b2, 11, 12); QUARTER(half, 2, b3, 8, 13)

#define KEY(cell, to) VPBROADCASTD (4*cell-16)(SI), to

// FIRST is a quarter of the first round, for a column whose last cell starts as start.
#define FIRST(half, a, b, c, d, start) \
	VPBROADCASTD ·constants+(4*a)(SB), Y8; \
	KEY((a+4), b);                         \
	KEY(c, Y9);                            \
	MIX_TWICE(Y8, b, Y9, start);           \
	KEEP(half, a, c, d)

// A column without the counter is the same in all blocks, so one half serves for both.
#define FIRST_FOR_BOTH(a, b0, b1, c, d) FIRST(0, a, b0, c, d, ZERO); KEEP(1, a, c, d); VMOVDQA b0, b1

// STORE writes two neighbouring cells, for both groups of four blocks in a half.
#define STORE(half, cell, a, b) \
	VPERM2I128 $0x20, b, a, Y10;            \
	VPERM2I128 $0x31, b, a, Y11;            \
	VMOVDQU    Y10, (512*half+16*cell)(DI); \
	VMOVDQU    Y11, (512*half+16*cell+256)(DI)

#define STORE_AS_THEY_ARE(half, cell) VMOVDQA CELL(half, cell), Y8; STORE(half, cell, Y8, CELL(half, (cell+1)))

#define STORE_WITH_KEY(half, cell, a, b) \
	KEY(cell, Y8);     \
	KEY((cell+1), Y9); \
	VPADDD a, Y8, Y8;  \
	VPADDD b, Y9, Y9;  \
	STORE(half, cell, Y8, Y9)

// FINISH writes a half. The next key comes from the last row, so that is stored first.
#define FINISH(half, b0, b1, b2, b3) \
	STORE_AS_THEY_ARE(half, 14);                              \
	STORE_AS_THEY_ARE(half, 12);                              \
	STORE_AS_THEY_ARE(half, 0);                               \
	STORE_AS_THEY_ARE(half, 2);                               \
	STORE_WITH_KEY(half, 8, CELL(half, 8), CELL(half, 9));    \
	STORE_WITH_KEY(half, 10, CELL(half, 10), CELL(half, 11)); \
	STORE_WITH_KEY(half, 4, b0, b1);                          \
	STORE_WITH_KEY(half, 6, b2, b3)

// The key is read again after the first stores, so k must not overlap out.
//
// func iterationAVX2(k *key, out *[128]uint64, firstBlock int)
TEXT ·iterationAVX2(SB), 0, $1088-24
	MOVQ k+0(FP), SI
	MOVQ out+8(FP), DI
	LEAQ 63(SP), BX
	ANDQ $-64, BX

	VBROADCASTI128 ·rotate8(SB), BY8
	VBROADCASTI128 ·rotate16(SB), BY16
	VPXOR          ZERO, ZERO, ZERO

	// The next key is the end of the second half, so that half goes first throughout.
	FIRST(1, 0, Y4, 8, 12, ·counters+32(SB))
	FIRST_FOR_BOTH(1, Y1, Y5, 9, 13)
	FIRST_FOR_BOTH(2, Y2, Y6, 10, 14)
	FIRST_FOR_BOTH(3, Y3, Y7, 11, 15)
	FIRST(0, 0, Y0, 8, 12, ·counters+0(SB))
	MOVQ $4, CX
	JMP  diagonals

columns:
	COLUMNS(1, Y4, Y5, Y6, Y7)
	COLUMNS(0, Y0, Y1, Y2, Y3)

diagonals:
	DIAGONALS(1, Y4, Y5, Y6, Y7)
	DIAGONALS(0, Y0, Y1, Y2, Y3)
	DECQ CX
	JNE  columns

	FINISH(1, Y4, Y5, Y6, Y7)
	FINISH(0, Y0, Y1, Y2, Y3)
	VZEROUPPER
	RET
