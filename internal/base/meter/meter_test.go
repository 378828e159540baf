package meter

import "testing"

func TestPartsShareOutTheWhole(t *testing.T) {
	ctx, done := Watch(t.Context())
	lastHalf := Part(ctx, 5, 5, 10)
	if Of(Part(lastHalf, 1, 2, 4)).Reach(0.5); done() != 0.75 {
		t.Errorf("the middle of the last half is at %v", done())
	}
	if Of(Part(t.Context(), 0, 1, 2)).Reach(1); done() != 0.75 {
		t.Errorf("other work moved the meter to %v", done())
	}
}
