package sampling

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/text/size"
)

// An axis is a flag that --sweep can set.
type axis struct {
	name  string
	flag  *pflag.Flag
	value pflag.Value          // which takes a value without its counting as typed
	whole *setting.Flag[int64] // the same, or nil if it takes decimals
}

// A sweep is the value of --sweep.
type sweep struct {
	axis
	values []*big.Rat
}

// AllowSweep adds --sweep, over those of -n, -k and --density that the command has.
// Its plan is then made twice for each value: once to check it, and once to run it.
func (f *Flags) AllowSweep() {
	flags := f.Command.Flags()
	var names []string
	for i, flag := range []*pflag.Flag{flags.ShorthandLookup("n"), flags.ShorthandLookup("k"), flags.Lookup("density")} {
		if flag != nil {
			whole, _ := flag.Value.(*setting.Flag[int64])
			names = append(names, []string{"n", "k", "density"}[i])
			f.axes = append(f.axes, axis{names[len(names)-1], flag, flag.Value, whole})
		}
	}
	help := "repeat --measure for each value: 100,200,400 or 10..100+10 or 1e3..1e18x10"
	f.sweep = setting.New(f.Command, "sweep", strings.Join(names, "|")+"=VALUES", help, func(text string) (s sweep, err error) {
		name, values, found := strings.Cut(text, "=")
		i := slices.Index(names, strings.Trim(name, " -"))
		switch {
		case !found:
			return s, usage.Errorf("say what to sweep, as in n=%.40s", text)
		case i < 0:
			return s, usage.UnknownChoice("parameter", name, names)
		}
		s.axis = f.axes[i]
		s.values, err = s.parse(values)
		return s, err
	})
}

func (a axis) parse(text string) (values []*big.Rat, err error) {
	if a.whole == nil {
		return experiment.Decimals(text)
	}
	sizes, err := experiment.Sizes(text)
	for _, size := range sizes {
		values = append(values, big.NewRat(size, 1))
	}
	return values, err
}

// Swept returns the name of what --sweep sets, and the flag of that, or "" and nil.
func (f *Flags) Swept() (name string, flag *pflag.Flag) {
	return f.sweep.Value.name, f.sweep.Value.flag
}

// Parameters returns what the rows of the current plan gain in a sweep: n, k if it is
// given, and whatever else is swept.
func (f *Flags) Parameters() (parameters []experiment.Parameter) {
	for _, a := range f.axes {
		switch {
		case !f.sweep.Given:
		case a.name == f.sweep.Value.name:
			parameters = append(parameters, experiment.Parameter{Name: a.name, Value: f.at})
		case a.whole != nil && (a.name == "n" || a.flag.Changed):
			parameters = append(parameters, experiment.Parameter{Name: a.name, Value: big.NewRat(a.whole.Value, 1)})
		}
	}
	return parameters
}

// sweepValues returns a value for each stage of the run, which is nil without --sweep.
func (f *Flags) sweepValues() ([]*big.Rat, error) {
	s := f.sweep.Value
	switch {
	case !f.sweep.Given:
		return []*big.Rat{nil}, nil
	case s.flag.Changed:
		return nil, usage.Errorf("--sweep sets %s, so leave out %s", s.name, usage.FlagName(s.flag))
	case f.In != nil:
		f.In.Remember()
	}
	return s.values, nil
}

// turnTo sets the swept flag, as if it had been typed.
func (f *Flags) turnTo(value *big.Rat) error {
	if f.at = value; value == nil {
		return nil
	}
	f.sweep.Value.flag.Changed = true
	return f.sweep.Value.value.Set(size.FormatDecimal(value))
}

// here says at which value of a sweep an error came.
func (f *Flags) here(err error) error {
	if err == nil || f.at == nil {
		return err
	}
	return fmt.Errorf("at %v: %w", experiment.Parameter{Name: f.sweep.Value.name, Value: f.at}, err)
}
