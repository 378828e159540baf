package residue

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"
)

func TestPrimes(t *testing.T) {
	fields(3) // the search must go on from where it stopped
	last := uint64(1 << 63)
	for _, f := range fields(500) {
		if f.prime >= last || f.prime>>primeBits == 0 || !new(big.Int).SetUint64(f.prime).ProbablyPrime(0) {
			t.Fatalf("%d follows %d", f.prime, last)
		}
		last = f.prime
	}
}

func TestArithmetic(t *testing.T) {
	f := &fields(1)[0]
	p := int64(f.prime)
	values := []int64{0, 1, 2, 1 << 32, p / 2, p - 2, p - 1, p, 1<<63 - 1}
	for _, a := range values {
		for _, b := range values {
			check := func(name string, got Element, want *big.Int) {
				if want.Mod(want, big.NewInt(p)); f.value(got) != want.Int64() || int64(got) >= p {
					t.Errorf("%s(%d, %d) = %d, want %v", name, a, b, f.value(got), want)
				}
			}
			x, y, bigX, bigY := f.Of(a), f.Of(b), big.NewInt(a), big.NewInt(b)
			product := new(big.Int).Mul(bigX, bigY)
			check("Add", f.Add(x, y), new(big.Int).Add(bigX, bigY))
			check("Sub", f.Sub(x, y), new(big.Int).Sub(bigX, bigY))
			check("Pow", f.Pow(x, b), new(big.Int).Exp(bigX, bigY, big.NewInt(p)))
			check("Dot", f.Dot(slices.Repeat([]Element{x}, 99), slices.Repeat([]Element{y}, 99)), new(big.Int).Mul(product, big.NewInt(99)))
			check("OfBig", f.OfBig(product), new(big.Int).Set(product))
			check("Mul", f.Mul(x, y), product)
		}
	}
}

func TestInteger(t *testing.T) {
	for _, bits := range []int64{0, 1, 29, 30, 61, 62, 63, 124, 1000, 20_000} {
		for less := range int64(2) {
			want := new(big.Int).Lsh(big.NewInt(1), uint(bits))
			want.Sub(want, big.NewInt(less))
			got, err := Integer(t.Context(), float64(bits), func(f *Field) Element { return f.Sub(f.Pow(f.Of(2), bits), f.Of(less)) })
			if err != nil || got.Cmp(want) != 0 {
				t.Errorf("2^%d - %d: got %v, %v", bits, less, got, err)
			}
		}
	}
}

func TestIntegerStopsAfterAPrime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	_, err := Integer(ctx, 1000, func(*Field) Element {
		cancel()
		calls++
		return 0
	})
	if !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("got %v after %d primes", err, calls)
	}
}
