// NEXT_LANES moves AX on to the next eight of some words, of which the last eight begin
// at CX, and goes to loop unless those were done. The last step may overlap the one before.
#define NEXT_LANES(loop) \
	MOVQ    AX, BX \
	ADDQ    $8, AX \
	CMPQ    AX, CX \
	CMOVQGT CX, AX \
	CMPQ    BX, CX \
	JLT     loop

// LEAST stores the least low half of four words. It overwrites them, and X0.
#define LEAST(y, x, to) \
	VEXTRACTI128 $1, y, X0    \
	VPMINUD      X0, x, x     \
	VPSHUFD      $2, x, X0    \
	VPMINUD      X0, x, x     \
	VMOVD        x, AX        \
	MOVL         AX, to
