//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// Twin of descendLevel for sums of 64 bits, and nodes of 16 or 32 posts.

// MARK shortens two posts where they lie beyond the draw in V31, and adds the
// marks to V16.
#define MARK(number, posts) \
	CMHI_D2(31, number, 17);         \
	VADD V17.D2, posts.D2, posts.D2; \
	VADD V17.D2, V16.D2, V16.D2

#define MARK_EIGHT \
	VLD1   (R8), [V0.D2, V1.D2, V2.D2, V3.D2]; \
	MARK(0, V0);                               \
	MARK(1, V1);                               \
	MARK(2, V2);                               \
	MARK(3, V3);                               \
	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R8)

// func wideNEON(level, below []uint64, posts int, b *batch, count int)
TEXT ·wideNEON(SB), NOSPLIT, $0-72
	MOVD level_base+0(FP), R0
	MOVD below_base+24(FP), R10
	MOVD posts+48(FP), R11
	MOVD b+56(FP), R1
	MOVD count+64(FP), R4
	ADD  $batch_weight, R1, R2
	ADD  $batch_node, R1, R3
	ADD  $batch_offset, R1

loop:
	MOVWU (R3), R12
	MUL   R11, R12, R5
	ADD   R5<<3, R0, R8  // the node's posts
	ADD   R11<<3, R8, R9 // and their end
	VLD1R (R1), [V31.D2]
	VMOVI $0, V16.B16

sixteen:
	MARK_EIGHT
	MARK_EIGHT
	CMP R9, R8
	BLO sixteen

	VADDP V16.D2, V16.D2, V16.D2
	VMOV  V16.D[0], R6           // minus the posts beyond the draw
	ADD   R11, R5
	ADD   R6, R5
	SUB   $1, R5                 // the index of the child's first post

	ADD    R5<<3, R0, R6
	LDP    (R6), (R6, R7)
	SUB    R6, R7
	ADD    $1, R7
	MOVD.P R7, 8(R2)
	MOVD   (R1), R7
	SUB    R6, R7
	MOVD.P R7, 8(R1)
	SUB    R12, R5        // a node has one child fewer than posts
	MOVW.P R5, 4(R3)

	CBZ  R10, next
	ADD  R5<<7, R10, R5
	PRFM (R5), PSTL1KEEP
	PRFM 64(R5), PSTL1KEEP

next:
	SUB  $1, R4
	CBNZ R4, loop
	RET
