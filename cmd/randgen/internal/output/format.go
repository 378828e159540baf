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
	Counted    bool     // a file begins with the number of its samples
}

// The formats that several commands have.
var (
	Text = Format{Name: "text", Extensions: []string{".txt"}}
	JSON = Format{Name: "json", Extensions: []string{".json", ".jsonl", ".ndjson"}}
	CSV  = Format{Name: "csv", Extensions: []string{".csv"}}
	NPY  = Format{Name: "npy", Extensions: []string{".npy"}, Binary: true, Counted: true}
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
		names, advice := formatNames(formats), ""
		if slices.Contains(names, "dot") && extension != ".npy" && extension != ".csv" {
			advice = "; for a picture, pipe --format dot into Graphviz: dot -T" + extension[1:] + " -o " + path
		}
		return Format{}, usage.Errorf("this command writes no %s files; choose --format from %s%s", extension, strings.Join(names, ", "), advice)
	}
	return formats[0], nil
}

// foreignExtensions are of files that no command writes, with what to do instead.
var foreignExtensions = map[string]string{
	".xlsx .xlsm .xls .ods .numbers .tsv":                        "a spreadsheet opens --format csv, where the command has it",
	".gz .bz2 .xz .zst .zip .7z .tar":                            "pipe the output through the packer",
	".npz .parquet .feather .h5 .hdf5 .mat .pkl .rds .sqlite":    "programs for data read npy, csv or json",
	".jpg .jpeg .gif .eps .docx .doc .odt .html .yaml .yml .tex": "convert it with another program",
}

// warnOfExtension warns if a file's name promises what it will not hold.
func warnOfExtension(path string, format Format) {
	extension := strings.ToLower(filepath.Ext(path))
	for extensions, advice := range foreignExtensions {
		if slices.Contains(strings.Fields(extensions), extension) {
			usage.Warn("%s gets the format %s, and is no %s file; %s", path, format.Name, extension, advice)
		}
	}
}
