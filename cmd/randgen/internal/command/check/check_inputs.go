package check

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

// inputFlags choose the inputs that only requests have.
type inputFlags struct {
	nfa, unreachable, acyclic *bool
	epsilon                   *setting.Flag[float64]
	initial                   *setting.Flag[setting.Range]
	syntax                    *setting.Flag[string]
	maxLength                 *setting.Flag[int64]
}

func newInputFlags(c *cobra.Command) inputFlags {
	return inputFlags{
		nfa:         c.Flags().Bool("nfa", false, "give the command NFAs, not DFAs"),
		epsilon:     setting.New(c, "epsilon", "D", "most epsilon edges for each state of an NFA; 0 for none", parseDensity).WithDefault(c, 2),
		initial:     setting.Between(c, "initial", "most start states of an NFA, or their range (default 1)"),
		unreachable: c.Flags().Bool("unreachable", false, "add states that cannot be reached"),
		acyclic:     c.Flags().Bool("acyclic", false, "only automata without a cycle; DFAs are then partial"),
		syntax: setting.New(c, "syntax", "SIGNS", "what the patterns of --format regex may use, from "+dfatest.DefaultSyntax+".^",
			func(text string) (string, error) { return text, nil }).WithDefault(c, dfatest.DefaultSyntax),
		maxLength: setting.Size(c, "max-length", "longest word or length in a request (default: about 12)"),
	}
}

func parseDensity(text string) (float64, error) {
	density, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, usage.Errorf("%q is not a density such as 0.5", text)
	}
	return density, nil
}

func (f *checkFlags) givesPatterns() bool { return f.out.Name.Value == string(dfa.Regex) }

// checkInputs refuses the flags that would mean nothing for the kind of input.
func (f *checkFlags) checkInputs() error {
	const ofDFAs = "accept-prob minimal strongly-connected mealy moore max-attempts"
	for _, rule := range []struct {
		applies     bool
		names, says string
	}{
		{f.givesPatterns(), ofDFAs + " accepting epsilon initial unreachable", "is for automata, and --format regex gives patterns"},
		{!f.givesPatterns(), "syntax", "is for patterns, and needs --format regex"},
		{*f.nfa, ofDFAs, "is for deterministic automata, and does not go with --nfa"},
		{!*f.nfa && f.epsilon.Value != 0, "epsilon", "is for NFAs, and needs --nfa"},
		{!*f.nfa && f.initial.Value != setting.Range{Min: 1, Max: 1}, "initial", "is for NFAs, and needs --nfa"},
		{f.initial.Value.Min == 0 && !*f.unreachable, "initial", "from 0 leaves all states unreachable, and needs --unreachable"},
		{*f.acyclic, "strongly-connected", "does not go with --acyclic"},
	} {
		for name := range strings.FieldsSeq(rule.names) {
			if rule.applies && f.in.Command.Flags().Changed(name) {
				return usage.Errorf("--%s %s", name, rule.says)
			}
		}
	}
	return nil
}

// requestOptions returns what the input flags say.
func (f *checkFlags) requestOptions() (options []dfatest.Option) {
	starts := setting.Range{Min: 1, Max: 1}
	if f.initial.Given {
		// One number is the most. A library that takes a set of start states, and unreachable ones, takes the empty set.
		if starts = f.initial.Value; !strings.Contains(f.initial.String(), "..") {
			if starts.Min = min(starts.Max, 1); starts.Max > 1 && *f.unreachable {
				starts.Min = 0
			}
		}
	}
	accepting := setting.Int(f.Accepting.Value)
	for _, o := range []struct {
		given  bool
		option dfatest.Option
	}{
		{*f.nfa, dfatest.NFAs()},
		{*f.nfa, dfatest.Epsilon(f.epsilon.Value)},
		{*f.nfa, dfatest.InitialStates(setting.Int(starts.Min), setting.Int(starts.Max))},
		{f.Accepting.Given, dfatest.AcceptingStates(accepting, accepting)},
		{*f.unreachable, dfatest.Unreachable()},
		{*f.acyclic, dfatest.Acyclic()},
		{f.givesPatterns(), dfatest.Patterns(f.syntax.Value)},
		{f.maxLength.Given, dfatest.MaxLength(setting.Int(f.maxLength.Value))},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options
}
