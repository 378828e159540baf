package automaton

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// Formats are those in which a deterministic automaton can be written.
var Formats = []output.Format{
	{Name: "dot", Extensions: []string{".dot", ".gv"}},
	output.JSON,
	{Name: "learnlib", Extensions: []string{".dot"}, Single: true},
	{Name: "att", Extensions: []string{".att"}, Single: true},
	{Name: "fado", Extensions: []string{".fa", ".fado"}},
	{Name: "jflap", Extensions: []string{".jff"}, Single: true},
	{Name: "mermaid", Extensions: []string{".mmd", ".mermaid"}, Single: true},
	output.NPY,
}

// FollowInput chooses the format and the dialect of the input, unless --format or
// the extension of -o names another. It comes after Prepare.
func FollowInput(out *output.Flags, format dfa.Format) {
	extension := strings.ToLower(filepath.Ext(out.Path.Value))
	if format == dfa.LearnLib && extension == ".gv" {
		extension = ".dot"
	}
	own := Formats[slices.IndexFunc(Formats, func(f output.Format) bool { return f.Name == string(format) })]
	if !out.Name.Given && (slices.Contains(own.Extensions, extension) || !slices.Contains(out.Format.Extensions, extension)) {
		out.Format = own
	}
}

// ExplainFollowInput rewords the help of --format for a command that calls FollowInput.
func ExplainFollowInput(c *cobra.Command) {
	flag := c.Flag("format")
	flag.Usage = strings.Replace(flag.Usage, "or else the first", "or else the input's", 1)
}

// WarnOfCaveats warns of what a format loses of an automaton's names, or what its
// readers get wrong. The automaton may be no more than a kind and names.
func WarnOfCaveats(a *dfa.Automaton, format dfa.Format) {
	for _, caveat := range a.Caveats(format) {
		usage.Warn("%s", caveat)
	}
}
