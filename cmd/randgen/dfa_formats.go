package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

var dfaFormats = []output.Format{
	{Name: "dot", Extensions: []string{".dot", ".gv"}},
	output.JSON,
	{Name: "learnlib", Extensions: []string{".dot"}, Single: true},
	{Name: "att", Extensions: []string{".att"}, Single: true},
	{Name: "fado", Extensions: []string{".fa", ".fado"}},
	{Name: "jflap", Extensions: []string{".jff"}, Single: true},
	{Name: "mermaid", Extensions: []string{".mmd", ".mermaid"}, Single: true},
	output.NPY,
}

// followInput chooses the format and the dialect of the input, unless --format or
// the extension of -o names another. It comes after Prepare.
func followInput(out *output.Flags, format dfa.Format) {
	extension := strings.ToLower(filepath.Ext(out.Path.Value))
	if format == dfa.LearnLib && extension == ".gv" {
		extension = ".dot"
	}
	own := dfaFormats[slices.IndexFunc(dfaFormats, func(f output.Format) bool { return f.Name == string(format) })]
	if !out.Name.Given && (slices.Contains(own.Extensions, extension) || !slices.Contains(out.Format.Extensions, extension)) {
		out.Format = own
	}
}

// explainFollowInput rewords the help of --format for a command that calls followInput.
func explainFollowInput(c *cobra.Command) {
	flag := c.Flag("format")
	flag.Usage = strings.Replace(flag.Usage, "or else the first", "or else the input's", 1)
}

// warnOfCaveats warns of what a format loses of an automaton's names, or what its
// readers get wrong. The automaton may be no more than a kind and names.
func warnOfCaveats(a *dfa.Automaton, format dfa.Format) {
	for _, caveat := range a.Caveats(format) {
		usage.Warn("%s", caveat)
	}
}
