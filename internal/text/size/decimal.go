package size

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/randgen-go/randgen"
)

// ParseDecimal is [Parse] for a number that may also be written as 1.25 or .5.
func ParseDecimal(text string) (*big.Rat, error) {
	if whole, err := Parse(text); err == nil {
		return big.NewRat(whole, 1), nil
	}
	if len(text) <= maxText && strings.Contains(text, ".") && strings.Trim(text, "0123456789.") == "" {
		if value, ok := new(big.Rat).SetString(text); ok {
			return value, nil
		}
	}
	return nil, fmt.Errorf("%w: %.40q is not a number such as 2 or 1.25", randgen.ErrInvalid, text)
}

// FormatDecimal writes a number whose decimal places end, with all of them.
func FormatDecimal(value *big.Rat) string {
	places, _ := value.FloatPrec()
	return value.FloatString(places)
}
