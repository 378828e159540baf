package automaton

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/alphabet"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// Acceptors holds the flags that DFAs and NFAs share: letters and accepting states.
type Acceptors struct {
	Alphabet   alphabet.Flags
	AcceptProb *setting.Flag[float64]
	Accepting  *setting.Flag[int64]
}

// NewAcceptors adds those flags.
func NewAcceptors(c *cobra.Command) Acceptors {
	f := Acceptors{
		Alphabet:   alphabet.New(c),
		AcceptProb: setting.New(c, "accept-prob", "P", "probability that a state accepts", parseProbability).WithDefault(c, 0.5),
		Accepting:  setting.Size(c, "accepting", "exact number of accepting states"),
	}
	f.Alphabet.K.WithDefault(c, 2)
	return f
}

func parseProbability(text string) (float64, error) {
	p, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, usage.Errorf("%q is not a probability such as 0.25", text)
	}
	return p, nil
}

// Letters returns the letters that are named, or nil. It also sets k from them.
func (f Acceptors) Letters(in *input.Flags) ([]string, error) {
	given, err := usage.OneOf(in.Command, "alphabet", "tokens")
	if err != nil {
		return nil, err
	}
	names, err := f.Alphabet.Named(in)
	if err == nil && names != nil {
		err = setting.Agree(in.Command, f.Alphabet.K, int64(len(names)), "--"+given)
	}
	return names, err
}
