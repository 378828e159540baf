package textfile_test

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

func packed[W io.Closer](open func(io.Writer) W, fill func(W)) string {
	var data strings.Builder
	w := open(&data)
	fill(w)
	w.Close()
	return data.String()
}

func TestBinaryFilesAreNamed(t *testing.T) {
	archive := func(name string) string {
		return packed(zip.NewWriter, func(w *zip.Writer) { stattest.Must(w.Create(name)) })
	}
	noise := make([]byte, 4000)
	stattest.Must(stattest.Source(t).Read(noise))
	for data, says := range map[string]string{
		archive("xl/workbook.xml"):   "Excel workbook; save the sheet as CSV",
		archive("word/document.xml"): "Word document",
		archive("sizes.txt"):         "zip archive",
		packed(gzip.NewWriter, func(w *gzip.Writer) { stattest.Must(w.Write([]byte("1 2\n"))) }): "gzip; unpack",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00\x00":                                           "Excel workbook",
		"\x93NUMPY\x01\x00v\x00{'descr': '<i4'}":                                                 "NumPy",
		"\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 9):                                        "binary, not text",
		string(noise): "binary, not text",
	} {
		for _, named := range []encoding.Encoding{nil, charmap.Windows1252} {
			_, err := textfile.Decode([]byte(data), named)
			if !errors.Is(err, randgen.ErrInvalid) || errors.Is(err, textfile.ErrEncoding) || !strings.Contains(err.Error(), says) {
				t.Errorf("%.20q: got %v, want %s", data, err, says)
			}
		}
	}
}

func TestTextIsNotCalledBinary(t *testing.T) {
	unmarked := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder()
	for _, data := range []string{
		stattest.Must(unmarked.String("достопримечательность\nчеловеконенавистничество\n")),
		stattest.Must(unmarked.String("集合の分割を一様に選びます\n")), "BZh\xe9\n", "PAR1 caf\xe9\n",
	} {
		if _, err := textfile.Decode([]byte(data), nil); !errors.Is(err, textfile.ErrEncoding) {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func TestWrappedJSON(t *testing.T) {
	var failures []stattest.Failure
	for text, says := range map[string]string{
		"# run 2\n{\"t\":[1]}":                       "line 1: invalid input: JSON cannot have comments",
		"\n// a\n/* b\nc */ {\n \"t\":[1]}":          "line 2: invalid input: JSON cannot have comments",
		"{\"t\":[1]}\n# done":                        "line 2: invalid input: JSON cannot have comments",
		"{\n\"t\":[1] // one\n}":                     "line 2: invalid input: JSON cannot have comments",
		"```json\n{\"t\":[1]}\n```\n":                "Markdown fence",
		"# Result\nHere:\n\n~~~\n{\"t\":[1]}\n~~~\n": "Markdown fence",
	} {
		if !textfile.IsJSON(text) {
			t.Errorf("%q is not taken for JSON", text)
		}
		err := textfile.EachObject(text, func(struct{ T textfile.Table }) error { return nil })
		failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrInvalid, Says: says})
	}
	stattest.Errors(t, failures)
	for _, text := range []string{"", "# sizes\n1 2\n", "// g\ndigraph\n{\"a\" -> b}", "/* a */ digraph /* b */ {\"a\"}", "```\n1 2\n```"} {
		if textfile.IsJSON(text) {
			t.Errorf("%q is taken for JSON", text)
		}
	}
}

func TestJSONTakesFiveBytesForEachOfItsOwn(t *testing.T) {
	text := `{"s":"}\"{","t":[` + strings.Repeat("1,", 1<<19) + "1]}"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	cells := 0
	err := textfile.EachObject(text, func(o struct{ T textfile.Table }) error { cells = len(o.T.Cells); return nil })
	runtime.ReadMemStats(&after)
	if ratio := float64(after.TotalAlloc-before.TotalAlloc) / float64(len(text)); err != nil || cells != 1<<19+1 || ratio > 5.2 {
		t.Errorf("%d cells in %.1f times the text, %v", cells, ratio, err)
	}
}
