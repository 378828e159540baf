package experiment

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/size"
)

// MaxSizes bounds the values of a sweep, and the sizes that a [Pool] keeps apart.
const MaxSizes = 100_000

// Sizes reads the sizes of a sweep. Commas separate its items, each of which is one of
//
//	1e6            a size, written as the command takes it, but without commas
//	10..20         every size from the first to the last
//	10..100+10     the same in steps
//	1e3..1e18x10   each size so many times the one before; * serves as x
//
// A range ends with its last size only if a step lands there. With a factor such as
// 1.5 the sizes are rounded down, and those that then repeat are left out. It is an
// error for two items to hold the same size.
func Sizes(text string) ([]int64, error) {
	values, err := series(text, true)
	sizes := make([]int64, len(values))
	for i, value := range values {
		sizes[i] = value.Num().Int64()
	}
	return sizes, err
}

// Decimals is [Sizes] for numbers that need not be whole, as in 1..3+0.25. The steps
// are exact, and only the values of a range with a factor are rounded down, to
// nine places.
func Decimals(text string) ([]*big.Rat, error) { return series(text, false) }

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", randgen.ErrInvalid, fmt.Sprintf(format, args...))
}

func series(text string, whole bool) (values []*big.Rat, err error) {
	seen := map[string]bool{}
	for item := range strings.SplitSeq(text, ",") {
		r, err := parseRange(strings.TrimSpace(item), whole)
		if err != nil {
			return nil, err
		}
		var previous *big.Rat
		for at, steps := r.first, 0; at.Cmp(r.last) <= 0; at, steps = r.next(at), steps+1 {
			switch value := r.round(at); {
			case len(values) == MaxSizes:
				return nil, fmt.Errorf("%w: a sweep has at most %d values; take longer steps, as in 1e3..1e6+1e3 or 1e3..1e6x2", randgen.ErrTooLarge, MaxSizes)
			case r.geometric && steps == maxFactors:
				return nil, fmt.Errorf("%w: %.60s has more than %d steps; take a greater factor", randgen.ErrTooLarge, item, maxFactors)
			case previous != nil && value.Cmp(previous) == 0:
			case seen[value.String()]:
				return nil, invalid("%s comes twice, and would give the same samples again", size.FormatDecimal(value))
			default:
				values, previous, seen[value.String()] = append(values, value), value, true
			}
		}
	}
	return values, nil
}

// maxFactors bounds the steps of a geometric range, whose exact terms grow ever longer.
const maxFactors = 1000

// A progression is one item of a sweep.
type progression struct {
	first, last, step *big.Rat
	geometric, whole  bool
}

func parseRange(item string, whole bool) (r progression, err error) {
	r = progression{step: big.NewRat(1, 1), whole: whole}
	first, last, isRange := strings.Cut(item, "..")
	if !isRange {
		last = first
	} else if at := stepAt(last); at >= 0 {
		r.geometric = last[at] != '+'
		if r.step, err = parseNumber(last[at+1:], whole && !r.geometric); err != nil {
			return r, err
		}
		last = last[:at]
	}
	if r.first, err = parseNumber(first, whole); err != nil {
		return r, err
	}
	switch r.last, err = parseNumber(last, whole); {
	case err != nil:
		return r, err
	case r.first.Cmp(r.last) > 0:
		return r, invalid("%.60s runs downwards; put the smaller end first", item)
	case r.geometric && (r.step.Cmp(big.NewRat(1, 1)) <= 0 || r.first.Sign() == 0):
		return r, invalid("%.60s does not grow; it needs a start above 0 and a factor above 1", item)
	case r.step.Sign() == 0:
		return r, invalid("%.60s does not grow; it needs a step above 0", item)
	}
	return r, nil
}

// stepAt returns where the step of a range begins, or -1. The + of 1e+6 begins none.
func stepAt(text string) int {
	for i, c := range text {
		if c == 'x' || c == '*' || c == '+' && !strings.HasSuffix(strings.ToLower(text[:i]), "e") {
			return i
		}
	}
	return -1
}

func parseNumber(text string, whole bool) (*big.Rat, error) {
	switch text = strings.TrimSpace(text); {
	case len(text) > 1 && text[0] == '0' && text[1] != '.':
		return nil, invalid("%.40q begins with a zero; commas separate the values, so write a thousand as 1000", text)
	case !whole:
		return size.ParseDecimal(text)
	}
	value, err := size.Parse(text)
	return big.NewRat(value, 1), err
}

func (r progression) next(at *big.Rat) *big.Rat {
	if r.geometric {
		return new(big.Rat).Mul(at, r.step)
	}
	return new(big.Rat).Add(at, r.step)
}

func (r progression) round(at *big.Rat) *big.Rat {
	scale := big.NewInt(1)
	if !r.geometric {
		return at
	} else if !r.whole {
		scale.SetInt64(1e9)
	}
	scaled := new(big.Int).Mul(at.Num(), scale)
	return new(big.Rat).SetFrac(scaled.Quo(scaled, at.Denom()), scale)
}
