package draw

import "testing"

// Each widening moves the whole tally, so one for each step would be quadratic.
func TestTallyWidensRarely(t *testing.T) {
	const centre = 1e9
	var counts Tally
	counts.Reset(centre, 10_000)
	widenings := 0
	for step := range int64(20_000) {
		length := len(counts.counts)
		counts.Add(centre-step, 1)
		if counts.Add(centre+step, 2); len(counts.counts) != length {
			widenings++
		}
	}
	p, values := counts.AppendTo(nil), int64(0)
	for _, e := range p {
		values += e.Count
	}
	if widenings > 20 || values != 60_000 || len(p) != 39_999 {
		t.Errorf("%d widenings for %d values in %d sizes", widenings, values, len(p))
	}
}
