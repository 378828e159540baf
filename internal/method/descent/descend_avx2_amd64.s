//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Twins of descendRoot and descendLevel. One comparison marks the posts beyond
// the draw with -1. Their number gives the child, and adding the marks removes
// the draw from the sums.

// func rootAVX2(root *[32]uint32, children int, b *batch, count int)
TEXT ·rootAVX2(SB), NOSPLIT, $0-32
	MOVQ    root+0(FP), SI
	MOVQ    b+16(FP), DI
	MOVQ    count+24(FP), CX
	VMOVDQU 0(SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU 64(SI), Y2
	VMOVDQU 96(SI), Y3
	XORQ    BX, BX

loop:
	VPBROADCASTD batch_offset(DI)(BX*8), Y8
	VPCMPGTD     Y8, Y0, Y4
	VPCMPGTD     Y8, Y1, Y5
	VPCMPGTD     Y8, Y2, Y6
	VPCMPGTD     Y8, Y3, Y7
	VPADDD       Y4, Y0, Y0
	VPADDD       Y5, Y1, Y1
	VPADDD       Y6, Y2, Y2
	VPADDD       Y7, Y3, Y3
	VPACKSSDW    Y5, Y4, Y4
	VPACKSSDW    Y7, Y6, Y6
	VPACKSSWB    Y6, Y4, Y4
	VPMOVMSKB    Y4, AX
	POPCNTL      AX, AX
	XORL         $31, AX // child

	MOVL (SI)(AX*4), R8
	MOVL 4(SI)(AX*4), R9
	SUBL R8, R9
	SUBQ R8, batch_offset(DI)(BX*8)
	MOVQ R9, batch_weight(DI)(BX*8)
	MOVL AX, batch_node(DI)(BX*4)

	VMOVDQU Y0, 0(SI)
	VMOVDQU Y1, 32(SI)
	VMOVDQU Y2, 64(SI)
	VMOVDQU Y3, 96(SI)

	INCQ BX
	CMPQ BX, CX
	JLT  loop
	VZEROUPPER
	RET

// func levelAVX2(level, below []uint32, b *batch, count int)
TEXT ·levelAVX2(SB), NOSPLIT, $0-64
	MOVQ level_base+0(FP), SI
	MOVQ below_base+24(FP), R11
	MOVQ b+48(FP), DI
	MOVQ count+56(FP), CX
	XORQ BX, BX

loop:
	MOVL         batch_node(DI)(BX*4), R10
	MOVQ         R10, DX
	SHLQ         $6, DX
	ADDQ         SI, DX // the node's posts
	VPBROADCASTD batch_offset(DI)(BX*8), Y8
	VMOVDQU      0(DX), Y0
	VMOVDQU      32(DX), Y1
	VPCMPGTD     Y8, Y0, Y4
	VPCMPGTD     Y8, Y1, Y5
	VPADDD       Y4, Y0, Y0
	VPADDD       Y5, Y1, Y1
	VPACKSSDW    Y5, Y4, Y4
	VPMOVMSKB    Y4, AX
	POPCNTL      AX, AX
	SHRL         $1, AX
	XORL         $15, AX // child

	MOVL  (DX)(AX*4), R8
	MOVL  4(DX)(AX*4), R9
	SUBL  R8, R9
	SUBQ  R8, batch_offset(DI)(BX*8)
	MOVQ  R9, batch_weight(DI)(BX*8)
	IMULL $15, R10
	ADDL  R10, AX
	MOVL  AX, batch_node(DI)(BX*4)

	VMOVDQU Y0, 0(DX)
	VMOVDQU Y1, 32(DX)

	TESTQ      R11, R11
	JEQ        next
	SHLQ       $6, AX
	PREFETCHT0 (R11)(AX*1)

next:
	INCQ BX
	CMPQ BX, CX
	JLT  loop
	VZEROUPPER
	RET
