package output

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// A Format is a value of --format.
type Format struct {
	Name       string
	Extensions []string // that select it; the first names the files of --dir
	Binary     bool     // not for a terminal
	Single     bool     // a file holds one sample
}

// The formats that several commands have.
var (
	Text = Format{Name: "text", Extensions: []string{".txt"}}
	JSON = Format{Name: "json", Extensions: []string{".json", ".jsonl", ".ndjson"}}
	CSV  = Format{Name: "csv", Extensions: []string{".csv"}}
	NPY  = Format{Name: "npy", Extensions: []string{".npy"}, Binary: true}
)

func formatNames(formats []Format) (names []string) {
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return names
}

// chooseFormat goes by the name, else by the extension of path, else takes the first.
func chooseFormat(formats []Format, name, path string) (Format, error) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range formats {
		if f.Name == name || name == "" && slices.Contains(f.Extensions, extension) {
			return f, nil
		}
	}
	// Text under such a name would only fail later, in another program.
	if slices.Contains([]string{".npy", ".csv", ".svg", ".png", ".pdf"}, extension) {
		return Format{}, usage.Errorf("this command writes no %s files; choose --format from %s", extension, strings.Join(formatNames(formats), ", "))
	}
	return formats[0], nil
}
