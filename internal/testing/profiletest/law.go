// Package profiletest lists the exact laws of small profiles, with nothing from the samplers.
package profiletest

import "math"

type entry = struct{ Size, Count int64 }

// Key is a cheap map key for a small profile.
func Key[E ~entry](p []E) string {
	var text []byte
	for _, e := range p {
		text = append(text, byte(entry(e).Size), byte(entry(e).Count))
	}
	return string(text)
}

// LogFactorial returns ln n!.
func LogFactorial(n int64) float64 {
	value, _ := math.Lgamma(float64(n + 1))
	return value
}

// ExactLaw lists every profile of n elements with sizes from least up, and k
// values or (k = 0) any number. A profile's weight is the number of set
// partitions that have it, 1 / prod(size!^count count!) up to a factor.
func ExactLaw(n, k, least int64) map[string]float64 { return ExactLawWithin(n, k, least, n) }

// ExactLawWithin is [ExactLaw] for sizes from least to most.
func ExactLawWithin(n, k, least, most int64) map[string]float64 {
	law, total := map[string]float64{}, 0.0
	var extend func(p []entry, size, elements, values int64, logWeight float64)
	extend = func(p []entry, size, elements, values int64, logWeight float64) {
		if elements == n && (k == 0 || values == k) {
			law[Key(p)] = math.Exp(logWeight)
			total += math.Exp(logWeight)
			return
		}
		if k > 0 && (size*(k-values) > n-elements || most*(k-values) < n-elements) {
			return
		}
		for ; size <= min(most, n-elements); size++ {
			for count := int64(1); elements+size*count <= n && (k == 0 || values+count <= k); count++ {
				extend(append(p, entry{size, count}), size+1, elements+size*count, values+count,
					logWeight-float64(count)*LogFactorial(size)-LogFactorial(count))
			}
		}
	}
	extend(nil, least, 0, 0, 0)
	for p := range law {
		law[p] /= total
	}
	return law
}
