package experiment_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{
		"100,200,400": "[100 200 400]", "7": "[7]", "30, 0..2": "[30 0 1 2]", "10..35+10": "[10 20 30]", "1e+1..1e+2+4e+1": "[10 50 90]",
		"1e15..1e18x10": "[1000000000000000 10000000000000000 100000000000000000 1000000000000000000]", "1..8*1.5": "[1 2 3 5 7]",
		"2^62..2^63-1x2": "[4611686018427387904]", "2^63-2..2^63-1": "[9223372036854775806 9223372036854775807]",
	} {
		if got := fmt.Sprint(stattest.Must(experiment.Sizes(text))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	if got := fmt.Sprint(stattest.Must(experiment.Decimals("0.1..0.3+0.1,1..3x1.5"))); got != "[1/10 1/5 3/10 1/1 3/2 9/4]" {
		t.Errorf("the decimals are %s", got)
	}
	failures := []stattest.Failure{
		{Err: stattest.Err(experiment.Sizes("1..1e18")), Is: randgen.ErrTooLarge, Says: "longer steps"},
		{Err: stattest.Err(experiment.Sizes("1..1e18x1.0000001")), Is: randgen.ErrTooLarge, Says: "greater factor"},
		{Err: stattest.Err(experiment.Sizes("1..1e19x10")), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(experiment.Decimals("1/3")), Is: randgen.ErrInvalid},
	}
	for text, says := range map[string]string{
		"": "whole number", "1,": "whole number", "1.5": "whole number", "1..9+0.5": "whole number", "1,000": "thousand", "9..1": "downwards",
		"0..9x2": "grow", "1..9x1": "grow", "1..9+0": "grow", "1..3,2": "2 comes twice", "-1": "negative", "1..": "whole number",
	} {
		failures = append(failures, stattest.Failure{Err: stattest.Err(experiment.Sizes(text)), Is: randgen.ErrInvalid, Says: says})
	}
	stattest.Errors(t, failures)
}

func TestFormulasRoundDownExactly(t *testing.T) {
	of := func(text string, n int64) (int64, error) { return stattest.Must(experiment.ParseFormula(text)).Of(n) }
	for _, c := range []struct {
		text    string
		n, want int64
	}{
		{"n", math.MaxInt64, math.MaxInt64}, {"n/3", 1e18, 333333333333333333}, {"0.29n", 100, 29}, {"0.4n", 1e18 + 4, 4e17 + 1}, {"n*0.4", 9, 3},
		{"2n/3", 8, 5}, {"n^0.5", 1e18, 1e9}, {"n^0.5", 1e18 - 1, 1e9 - 1}, {"n^(1/3)", 1e18, 1e6}, {"n^(1/3)", 1e18 - 1, 1e6 - 1},
		{"n^0.3", 1e10, 1000}, {"n^0.9999", 1, 1}, {"n^2/4", 5, 6}, {"n - 10", 10, 0}, {"3*n^0.5/2+1", 99, 15}, {"n^0.5", 0, 0}, {"n/1e3", 2999, 2},
	} {
		if got, err := of(c.text, c.n); got != c.want || err != nil {
			t.Errorf("%s at %d: got %d, %v; want %d", c.text, c.n, got, err, c.want)
		}
	}
	for src := stattest.Source(t); src.Uint64()%256 != 0; {
		n := int64(src.Uint64() >> (1 + src.Uint64()%63))
		if got, want := stattest.Must(of("n^0.5", n)), new(big.Int).Sqrt(big.NewInt(n)); got != want.Int64() {
			t.Errorf("the root of %d is %v, not %d", n, want, got)
		}
	}
	failures := []stattest.Failure{
		{Err: stattest.Err(of("2n", math.MaxInt64)), Is: randgen.ErrTooLarge}, {Err: stattest.Err(of("n^8", 1e18)), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(of("n-10", 9)), Is: randgen.ErrInvalid}, {Err: stattest.Err(of("n", -1)), Is: randgen.ErrInvalid},
	}
	for _, text := range []string{"", "3", "sqrt(n)", "n/0", "n^(1/0)", "n^1/2", "n^0.333333", "n^99", "1.2.3n", "nn"} {
		failures = append(failures, stattest.Failure{Err: stattest.Err(experiment.ParseFormula(text)), Is: randgen.ErrInvalid})
	}
	stattest.Errors(t, failures)
}

func FuzzSizesAndFormulas(f *testing.F) {
	f.Add("1..3,10..30+10,100..1e4x1.5")
	f.Add("3*n^(1/3)/2-1")
	f.Fuzz(func(t *testing.T, text string) {
		if sizes, _ := experiment.Sizes(text); len(sizes) > experiment.MaxSizes {
			t.Errorf("%d sizes", len(sizes))
		}
		if formula, err := experiment.ParseFormula(text); err == nil {
			if k, _ := formula.Of(1000); k < 0 {
				t.Errorf("k is %d", k)
			}
		}
	})
}
