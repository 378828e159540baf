package main

import (
	"path/filepath"
	"slices"
	"strings"
)

// A format is a value of --format.
type format struct {
	name       string
	extensions []string // that select it; the first names the files of --dir
	binary     bool     // not for a terminal
	single     bool     // a file holds one sample
}

var (
	textFormat = format{name: "text", extensions: []string{".txt"}}
	jsonFormat = format{name: "json", extensions: []string{".json", ".jsonl", ".ndjson"}}
	csvFormat  = format{name: "csv", extensions: []string{".csv"}}
	npyFormat  = format{name: "npy", extensions: []string{".npy"}, binary: true}
)

func formatNames(formats []format) (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// chooseFormat goes by the name, else by the extension of path, else takes the first.
func chooseFormat(formats []format, name, path string) (format, error) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range formats {
		if f.name == name || name == "" && slices.Contains(f.extensions, extension) {
			return f, nil
		}
	}
	// Text under such a name would only fail later, in another program.
	if slices.Contains([]string{".npy", ".csv", ".svg", ".png", ".pdf"}, extension) {
		return format{}, usagef("this command writes no %s files; choose --format from %s", extension, strings.Join(formatNames(formats), ", "))
	}
	return formats[0], nil
}
