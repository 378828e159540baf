package size_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/size"
)

var accepted = map[string]int64{
	"0": 0, "007": 7, "1000000": 1e6, "1e18": 1e18, "3e17": 3e17, "2.5e16": 25e15, "1.50E+1": 15, "0e999": 0,
	"1_000_000": 1e6, "1,000,000": 1e6, "10^6": 1e6, "2^24": 1 << 24, "2^63-1": math.MaxInt64,
	"9.007199254740993e15": 1<<53 + 1, "9223372036854775807": math.MaxInt64,
}

func TestParse(t *testing.T) {
	for text, want := range accepted {
		if got, err := size.Parse(text); err != nil || got != want {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
	for cause, texts := range map[error][]string{
		randgen.ErrInvalid:  {"", "1.5", "1,5", "1.000", "0,001", "1,0000", "1e-3", "1.25e1", "-1", "2^2-5", "0x10", "1__0", "_1", "1 000", "NaN", "١"},
		randgen.ErrTooLarge: {"9223372036854775808", "1e19", "2^63", "1e99999999999999999999", "9^99999999999"},
	} {
		for _, text := range texts {
			if got, err := size.Parse(text); !errors.Is(err, cause) {
				t.Errorf("%q: got %d, %v", text, got, err)
			}
		}
	}
}

func TestParseBig(t *testing.T) {
	googol := "1" + strings.Repeat("0", 100)
	for text, want := range map[string]string{"0": "0", "2^64": "18446744073709551616", "1e100": googol, "10^100": googol, googol + "7": googol + "7"} {
		if got, err := size.ParseBig(text); err != nil || got.String() != want {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
	for text, cause := range map[string]error{"-1": randgen.ErrInvalid, "1.5": randgen.ErrInvalid, "2^2-5": randgen.ErrInvalid, "9^99999999999": randgen.ErrTooLarge} {
		if _, err := size.ParseBig(text); !errors.Is(err, cause) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range accepted {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := size.Parse(text)
		if err != nil || got == 0 || strings.Contains(text, "^") {
			return
		}
		want, ok := new(big.Rat).SetString(strings.NewReplacer("_", "", ",", "").Replace(text))
		if !ok || want.Cmp(new(big.Rat).SetInt64(got)) != 0 {
			t.Errorf("%q: got %d, want %v", text, got, want)
		}
	})
}
