package main

import "github.com/randgen-go/randgen/cmd/randgen/internal/output"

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
