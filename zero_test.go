package randgen_test

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/nfa"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/partition/groups"
	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/profile"
	"github.com/randgen-go/randgen/trace"
	"github.com/randgen-go/randgen/words"
)

// Every method of a zero value returns, and all that draw or rank return an error.
func TestZeroValuesReturnErrors(t *testing.T) {
	arguments := []any{t.Context(), rand.NewPCG(1, 2), big.NewInt(0), io.Discard}
	for _, zero := range []any{
		new(profile.Sampler), new(expand.Sampler), new(expand.MappingSampler), new(partition.Sampler), new(dfa.Sampler), new(dfa.Streamer),
		new(nfa.Sampler), new(groups.Sampler),
		new(words.Sampler[string]), new(trace.Sampler), new(dfatest.MutantSampler), new(dfatest.EquivalentSampler),
		new(partition.List), new(expand.List), new(dfa.List), new(words.List[string]), new(words.Class[string]), new(pattern.Pattern),
	} {
		for method, call := range reflect.ValueOf(zero).Methods() {
			t.Run(fmt.Sprintf("%T.%s", zero, method.Name), func(t *testing.T) {
				var in []reflect.Value
				for parameter := range call.Type().Ins() {
					value := reflect.Zero(parameter)
					if i := slices.IndexFunc(arguments, func(a any) bool { return reflect.TypeOf(a).AssignableTo(parameter) }); i >= 0 {
						value = reflect.ValueOf(arguments[i])
					}
					in = append(in, value)
				}
				out := call.Call(in)
				if slices.Contains([]string{"Sample", "SampleAt", "Start", "SizeVector", "Random", "From", "Rank", "Unrank"}, method.Name) {
					if err, _ := out[len(out)-1].Interface().(error); !errors.Is(err, randgen.ErrInvalid) {
						t.Errorf("got %v", err)
					}
				}
			})
		}
	}
}
