//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Twin of descendLevel, with a whole node in one register.

// ENTER takes draw BX through its node. It leaves the child's index in R10, the
// child's first post in R8, and the address of that post in DX + 4*AX.
#define ENTER \
	MOVL         batch_node(DI)(BX*4), R10; \
	MOVQ         R10, DX;                   \
	SHLQ         $6, DX;                    \
	ADDQ         SI, DX;                    \
	VPBROADCASTD batch_offset(DI)(BX*8), Z1; \
	VMOVDQU32    (DX), Z0;                  \
	VPCMPGTD     Z1, Z0, K1;                \
	VPADDD       Z2, Z0, K1, Z0;            \
	KMOVW        K1, AX;                    \
	POPCNTL      AX, AX;                    \
	XORL         $15, AX;                   \
	MOVL         (DX)(AX*4), R8;            \
	SUBQ         R8, batch_offset(DI)(BX*8); \
	IMULL        $15, R10;                  \
	ADDL         AX, R10;                   \
	MOVL         R10, batch_node(DI)(BX*4)

// func levelAVX512(level, below []uint32, b *batch, count int)
TEXT ·levelAVX512(SB), NOSPLIT, $0-64
	MOVQ       level_base+0(FP), SI
	MOVQ       below_base+24(FP), R11
	MOVQ       b+48(FP), DI
	MOVQ       count+56(FP), CX
	VPTERNLOGD $0xff, Z2, Z2, Z2 // -1
	XORQ       BX, BX
	TESTQ      R11, R11
	JEQ        leaves

inner:
	ENTER
	VMOVDQU32  Z0, (DX)
	SHLQ       $6, R10
	PREFETCHT0 (R11)(R10*1)
	INCQ       BX
	CMPQ       BX, CX
	JLT        inner
	VZEROUPPER
	RET

leaves:
	ENTER
	MOVL      4(DX)(AX*4), R9
	SUBL      R8, R9
	MOVQ      R9, batch_weight(DI)(BX*8)
	VMOVDQU32 Z0, (DX)
	INCQ      BX
	CMPQ      BX, CX
	JLT       leaves
	VZEROUPPER
	RET
