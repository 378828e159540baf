package numeric

// SaddlePoint returns the omega for which a Poisson variable conditioned to be
// positive has mean n/k, that is omega/(1 - e^-omega) = n/k. It needs n > k >= 1.
func SaddlePoint(n, k int64) float64 {
	// n/k rounds to 1 when k is near n, so solve for the excess:
	// omega - h(omega) = excess, where h = 1 - omega/(e^omega - 1).
	excess := float64(n-k) / float64(k)
	// The left side is convex, so Newton's method descends from an upper bound.
	omega := excess + min(excess, 1)
	for {
		h := saddleDeficit(omega)
		slope := (1 + omega - h) * h / omega
		next := omega - (omega-h-excess)/slope
		if next >= omega {
			return omega
		}
		omega = next
	}
}

// saddleDeficit returns 1 - omega/(e^omega - 1).
func saddleDeficit(omega float64) float64 {
	if omega > 1 {
		decay := Exp(-omega)
		return 1 - omega*decay/(1-decay)
	}
	t := 0.0 // (e^omega - 1)/omega - 1
	for j := 20.0; j >= 2; j-- {
		t = float64(omega / j * (1 + t))
	}
	return t / (1 + t)
}
