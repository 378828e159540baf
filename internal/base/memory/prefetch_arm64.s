//go:build !purego

#include "textflag.h"

// func prefetch(table, indices []int32)
TEXT ·prefetch(SB), NOSPLIT, $0-48
	MOVD table_base+0(FP), R0
	MOVD indices_base+24(FP), R1
	MOVD indices_len+32(FP), R2
	CBZ  R2, done

loop:
	MOVW.P 4(R1), R3
	ADD    R3<<2, R0, R3
	PRFM   (R3), PLDL1KEEP
	SUB    $1, R2
	CBNZ   R2, loop

done:
	RET
