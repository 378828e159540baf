package experiment

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/size"
)

// A Formula gives a number of blocks or values from the number n of elements. The
// zero Formula is n itself.
type Formula struct {
	factor, exponent *big.Rat
	offset           int64
}

var formulaSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:([\d.e]+)\*?)?n(?:\^(?:([\d.]+)|\((\d+)/(\d+)\)))?(?:\*([\d.e]+))?(?:/([\d.e_]+))?(?:([+-])([\de_]+))?$`)
})

// maxRoot bounds the denominator of an exponent, and so the digits of an exact power.
const maxRoot = 10_000

// ParseFormula reads a power of n with a factor, a divisor and a whole number to add,
// all of which may be left out: n/3, 0.4n, 2n/3, n^0.5, n^(1/3), n-10 or 3*n^0.5/2+1.
func ParseFormula(text string) (Formula, error) {
	parts := formulaSyntax().FindStringSubmatch(strings.ReplaceAll(text, " ", ""))
	if parts == nil {
		return Formula{}, invalid("%.40q is not a formula such as n/3, 0.4n, n^0.5 or n-10", text)
	}
	var numbers [6]*big.Rat
	for i := range numbers {
		var err error
		if numbers[i], err = size.ParseDecimal(cmp.Or(parts[i+1], "1")); err != nil {
			return Formula{}, err
		}
	}
	before, power, over, under, after, divisor := numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]
	offset, err := size.Parse(cmp.Or(parts[8], "0"))
	switch {
	case err != nil:
		return Formula{}, err
	case under.Sign() == 0 || divisor.Sign() == 0:
		return Formula{}, invalid("%.40s divides by 0", text)
	case parts[2] == "1" && parts[6] != "":
		return Formula{}, invalid("%.40s can be read in two ways; write n^(1/%[2]s) or n/%[2]s", text, parts[6])
	case parts[7] == "-":
		offset = -offset
	}
	f := Formula{before.Quo(before.Mul(before, after), divisor), power.Quo(power.Mul(power, over), under), offset}
	if f.exponent.Denom().Cmp(big.NewInt(maxRoot)) > 0 || f.exponent.Cmp(big.NewRat(8, 1)) > 0 {
		return Formula{}, invalid("the exponent of %.40s must be at most 8, with at most four places; write a third as n^(1/3)", text)
	}
	return f, nil
}

// Of returns the value at n, rounded down exactly: n^0.5 of 10^18-1 is 999,999,999.
// It is an error if that is negative or above 2^63-1.
func (f Formula) Of(n int64) (int64, error) {
	if n < 0 {
		return 0, invalid("n is negative")
	} else if f.factor == nil {
		return n, nil
	}
	// a/b n^(p/q) is the q-th root of a^q n^p / b^q, and rounding that down first changes nothing.
	p, q := f.exponent.Num(), f.exponent.Denom()
	raise := func(base, exponent *big.Int) *big.Int { return new(big.Int).Exp(base, exponent, nil) }
	radicand := raise(f.factor.Num(), q)
	radicand.Mul(radicand, raise(big.NewInt(n), p)).Quo(radicand, raise(f.factor.Denom(), q))
	root := new(big.Int)
	for bit := min(radicand.BitLen()/int(q.Int64()), 64); bit >= 0; bit-- {
		if raise(root.SetBit(root, bit, 1), q).Cmp(radicand) > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	switch root.Add(root, big.NewInt(f.offset)); {
	case root.Sign() < 0:
		return 0, invalid("the formula gives %v at n = %d", root, n)
	case !root.IsInt64():
		return 0, fmt.Errorf("%w: the formula gives more than 2^63-1 at n = %d", randgen.ErrTooLarge, n)
	}
	return root.Int64(), nil
}
