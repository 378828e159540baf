//go:build !purego

#include "textflag.h"

// Four blocks at once: see tables.go for the layout. V16 to V23 keep the key.

#define MIX(a, b, d, to)  VADD b.S4, a.S4, a.S4; VEOR a.B16, d.B16, to.B16
#define ROTATE(bits, to)  VSHL $bits, V30.S4, to.S4; VSRI $(32-bits), V30.S4, to.S4

#define QUARTER(a, b, c, d) \
	MIX(a, b, d, d);   VREV32 d.H8, d.H8;            \
	MIX(c, d, b, V30); ROTATE(12, b);                \
	MIX(a, b, d, d);   VTBL V31.B16, [d.B16], d.B16; \
	MIX(c, d, b, V30); ROTATE(7, b)

// func blocksNEON(k *key, out *[128]uint64, firstBlock int)
TEXT ·blocksNEON(SB), NOSPLIT, $0-24
	MOVD  k+0(FP), R0
	MOVD  out+8(FP), R1
	MOVD  firstBlock+16(FP), R2
	ADD   $16, R0, R4
	MOVD  $·rotate8(SB), R3
	VLD1  (R3), [V31.B16]
	VLD4R (R0), [V16.S4, V17.S4, V18.S4, V19.S4]
	VLD4R (R4), [V20.S4, V21.S4, V22.S4, V23.S4]

	MOVD  $·constants(SB), R3
	VLD4R (R3), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD4R (R0), [V4.S4, V5.S4, V6.S4, V7.S4]
	VLD4R (R4), [V8.S4, V9.S4, V10.S4, V11.S4]
	MOVD  $·counters(SB), R3
	ADD   R2<<2, R3
	VLD1  (R3), [V12.S4]
	VMOVI $0, V13.B16
	VMOVI $0, V14.B16
	VMOVI $0, V15.B16
	MOVD  $4, R2

twoRounds:
	QUARTER(V0, V4, V8, V12)
	QUARTER(V1, V5, V9, V13)
	QUARTER(V2, V6, V10, V14)
	QUARTER(V3, V7, V11, V15)
	QUARTER(V0, V5, V10, V15)
	QUARTER(V1, V6, V11, V12)
	QUARTER(V2, V7, V8, V13)
	QUARTER(V3, V4, V9, V14)
	SUB  $1, R2
	CBNZ R2, twoRounds

	VADD   V16.S4, V4.S4, V4.S4
	VADD   V17.S4, V5.S4, V5.S4
	VADD   V18.S4, V6.S4, V6.S4
	VADD   V19.S4, V7.S4, V7.S4
	VADD   V20.S4, V8.S4, V8.S4
	VADD   V21.S4, V9.S4, V9.S4
	VADD   V22.S4, V10.S4, V10.S4
	VADD   V23.S4, V11.S4, V11.S4
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R1)
	VST1.P [V4.S4, V5.S4, V6.S4, V7.S4], 64(R1)
	VST1.P [V8.S4, V9.S4, V10.S4, V11.S4], 64(R1)
	VST1   [V12.S4, V13.S4, V14.S4, V15.S4], (R1)
	RET
