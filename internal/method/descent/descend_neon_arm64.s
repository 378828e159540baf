//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// Twins of descendRoot and descendLevel. One comparison marks the posts beyond
// the draw with -1. Their number gives the child, and adding the marks removes
// the draw from the sums.

#define POSTS   R0
#define OFFSETS R1
#define WEIGHTS R2
#define NODES   R3
#define COUNT   R4
#define CHILD   R5

// OPEN points at the columns of the batch in OFFSETS.
#define OPEN \
	ADD $batch_weight, OFFSETS, WEIGHTS; \
	ADD $batch_node, OFFSETS, NODES;     \
	ADD $batch_offset, OFFSETS

// MARK_LOW shortens the posts in V0 to V3, and sums their marks in V16.
#define MARK_LOW \
	VLD1R (OFFSETS), [V31.S4];   \
	CMHI_S4(31, 0, 16);          \
	CMHI_S4(31, 1, 17);          \
	CMHI_S4(31, 2, 18);          \
	CMHI_S4(31, 3, 19);          \
	VADD V16.S4, V0.S4, V0.S4;   \
	VADD V17.S4, V1.S4, V1.S4;   \
	VADD V18.S4, V2.S4, V2.S4;   \
	VADD V19.S4, V3.S4, V3.S4;   \
	VADD V17.S4, V16.S4, V16.S4; \
	VADD V19.S4, V18.S4, V18.S4; \
	VADD V18.S4, V16.S4, V16.S4

// MARK_HIGH goes on to four more posts.
#define MARK_HIGH(number, posts) \
	CMHI_S4(31, number, 17);         \
	VADD V17.S4, posts.S4, posts.S4; \
	VADD V17.S4, V16.S4, V16.S4

#define FIND_CHILD(children) \
	VUADDLV V16.S4, V16;    \
	VMOV    V16.S[0], CHILD; \
	ADDW    $children, CHILD

// ADVANCE makes the draw's offset count from the post in R6.
#define ADVANCE \
	MOVD   (OFFSETS), R8; \
	SUB    R6, R8;        \
	MOVD.P R8, 8(OFFSETS)

// MEASURE is ADVANCE that also gives the weight. POSTS must not be shortened yet.
#define MEASURE \
	ADD    CHILD<<2, POSTS, R6; \
	LDPW   (R6), (R6, R7);      \
	SUB    R6, R7;              \
	MOVD.P R7, 8(WEIGHTS);      \
	ADVANCE

// func rootNEON(root *[32]uint32, children int, b *batch, count int)
TEXT ·rootNEON(SB), NOSPLIT, $0-32
	MOVD root+0(FP), POSTS
	MOVD children+8(FP), R9
	MOVD b+16(FP), OFFSETS
	MOVD count+24(FP), COUNT
	OPEN
	ADD  $64, POSTS, R10
	VLD1 (POSTS), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1 (R10), [V4.S4, V5.S4, V6.S4, V7.S4]
	CMP  $const_nodeChildren, R9
	BGT  whole

half:
	MARK_LOW
	FIND_CHILD(const_nodeChildren)
	MEASURE
	MOVW.P CHILD, 4(NODES)
	VST1   [V0.S4, V1.S4, V2.S4, V3.S4], (POSTS)
	SUB    $1, COUNT
	CBNZ   COUNT, half
	RET

whole:
	MARK_LOW
	MARK_HIGH(4, V4)
	MARK_HIGH(5, V5)
	MARK_HIGH(6, V6)
	MARK_HIGH(7, V7)
	FIND_CHILD(const_rootChildren)
	MEASURE
	MOVW.P CHILD, 4(NODES)
	VST1   [V0.S4, V1.S4, V2.S4, V3.S4], (POSTS)
	VST1   [V4.S4, V5.S4, V6.S4, V7.S4], (R10)
	SUB    $1, COUNT
	CBNZ   COUNT, whole
	RET

// ENTER takes the draw through its node in the level at R9, all but storing the
// posts. It leaves the child's index in its own level in R12.
#define ENTER \
	MOVWU  (NODES), R12;                          \
	ADD    R12<<6, R9, POSTS;                     \
	VLD1   (POSTS), [V0.S4, V1.S4, V2.S4, V3.S4]; \
	MARK_LOW;                                     \
	FIND_CHILD(const_nodeChildren);               \
	MADD   R11, CHILD, R12, R12;                  \
	MOVW.P R12, 4(NODES)

// func levelNEON(level, below []uint32, b *batch, count int)
TEXT ·levelNEON(SB), NOSPLIT, $0-64
	MOVD level_base+0(FP), R9
	MOVD below_base+24(FP), R10
	MOVD b+48(FP), OFFSETS
	MOVD count+56(FP), COUNT
	OPEN
	MOVD $const_nodeChildren, R11
	CBZ  R10, leaves

inner:
	ENTER
	MOVWU (POSTS)(CHILD<<2), R6
	ADVANCE
	VST1  [V0.S4, V1.S4, V2.S4, V3.S4], (POSTS)
	ADD   R12<<6, R10, R12
	PRFM  (R12), PSTL1KEEP
	SUB   $1, COUNT
	CBNZ  COUNT, inner
	RET

leaves:
	ENTER
	MEASURE
	VST1 [V0.S4, V1.S4, V2.S4, V3.S4], (POSTS)
	SUB  $1, COUNT
	CBNZ COUNT, leaves
	RET
