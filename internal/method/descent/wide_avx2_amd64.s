//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Twin of descendLevel for sums of 64 bits, and nodes of 16 or 32 posts.

// MARK shortens four posts where they lie beyond the draw in Y8, and adds the
// marks to Y7.
#define MARK(offset) \
	VMOVDQU  offset(R12), Y0; \
	VPCMPGTQ Y8, Y0, Y1;      \
	VPADDQ   Y1, Y0, Y0;      \
	VPADDQ   Y1, Y7, Y7;      \
	VMOVDQU  Y0, offset(R12)

// func wideAVX2(level, below []uint64, posts int, b *batch, count int)
TEXT ·wideAVX2(SB), NOSPLIT, $0-72
	MOVQ level_base+0(FP), SI
	MOVQ below_base+24(FP), R11
	MOVQ posts+48(FP), R13
	MOVQ b+56(FP), DI
	MOVQ count+64(FP), CX
	XORQ BX, BX

loop:
	MOVL         batch_node(DI)(BX*4), R10
	MOVQ         R10, DX
	IMULQ        R13, DX
	LEAQ         (SI)(DX*8), R12 // the node's posts
	LEAQ         (R12)(R13*8), R9 // and their end
	VPBROADCASTQ batch_offset(DI)(BX*8), Y8
	VPXOR        Y7, Y7, Y7

sixteen:
	MARK(0)
	MARK(32)
	MARK(64)
	MARK(96)
	ADDQ $128, R12
	CMPQ R12, R9
	JLT  sixteen

	VEXTRACTI128 $1, Y7, X0
	VPADDQ       X0, X7, X7
	VPSHUFD      $0xee, X7, X0
	VPADDQ       X0, X7, X7
	VMOVQ        X7, AX          // minus the posts beyond the draw
	LEAQ         -1(DX)(R13*1), DX
	ADDQ         AX, DX          // the index of the child's first post

	MOVQ (SI)(DX*8), R8
	MOVQ 8(SI)(DX*8), R9
	SUBQ R8, R9
	INCQ R9
	SUBQ R8, batch_offset(DI)(BX*8)
	MOVQ R9, batch_weight(DI)(BX*8)
	SUBQ R10, DX                  // a node has one child fewer than posts
	MOVL DX, batch_node(DI)(BX*4)

	TESTQ      R11, R11
	JEQ        next
	SHLQ       $7, DX
	PREFETCHT0 (R11)(DX*1)
	PREFETCHT0 64(R11)(DX*1)

next:
	INCQ BX
	CMPQ BX, CX
	JLT  loop
	VZEROUPPER
	RET
