package residue

import "sync"

// found holds the fields that have been asked for, by falling primes.
var found struct {
	sync.Mutex
	fields []Field
}

// primeBits is what each prime adds to a product, at least. Millions of them are so large.
const primeBits = 62

// fields returns so many, which are read-only.
//
// By Proth's theorem, p = c 2^32 + 1 with c < 2^32 is prime if 3^((p-1)/2) is -1
// modulo p. Every such prime that is 2 modulo 3 passes, so only those are tried.
func fields(count int) []Field {
	found.Lock()
	defer found.Unlock()
	const step = 3 << 32
	p := uint64(1<<31+2)<<32 + 1
	if len(found.fields) > 0 {
		p = found.fields[len(found.fields)-1].prime
	}
	for len(found.fields) < count {
		if p -= step; p%5 == 0 || p%7 == 0 || p%11 == 0 || p%13 == 0 {
			continue
		}
		if f := newField(p); f.Add(f.Pow(f.Of(3), int64(p/2)), f.one) == 0 {
			found.fields = append(found.fields, f)
		}
	}
	return found.fields[:count]
}
