// Package workbook reads a sheet of an .xlsx file (ECMA-376) as the CSV that a
// spreadsheet would save.
//
// It stands on archive/zip and encoding/xml, in place of a library for the format.
// excelize adds 5 ms to every start of the program. xlsxreader v1.2.8 is light, but
// ends a damaged sheet early with no error, takes the phonetic guide of a Japanese
// name for the name, and keeps only the first run of formatted inline text.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// Is reports whether data starts as a workbook does, and names its main part.
func Is(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) && bytes.Contains(data, []byte("xl/workbook.xml"))
}

// A Sheet is one table of a workbook.
type Sheet struct {
	Name   string
	Others []string // the names of the other sheets that are not hidden
	// CSV has commas, and a record for each row from the first on.
	CSV string
	// HiddenRows counts the rows with text that are hidden or filtered out. CSV has them too.
	HiddenRows int
	// Uncomputed names the first cell with a formula and no result, or is "". CSV
	// has the formula in its place.
	Uncomputed string
}

// A book is an open workbook.
type book struct {
	archive  *zip.Reader
	check    func(bytes float64) error
	unpacked float64

	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Tabs []tab `xml:"sheets>sheet"`

	sheetParts             map[string]string // by the id of the link
	sharedPart, stylesPart string            // "" if there is none

	shared  []string
	formats []format // of each style
}

type tab struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	Link  string `xml:"id,attr"`
}

// Read reads the sheet of that name, or for "" the first that is not hidden. It
// passes the size of all that it unpacks, and of the CSV, to check beforehand.
func Read(data []byte, name string, check func(bytes float64) error) (*Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &book{archive: archive, check: check, sheetParts: map[string]string{}}
	if err := b.parse("xl/workbook.xml", func(d *xml.Decoder) error { return d.Decode(b) }); err != nil {
		return nil, err
	}
	if err := each(b, "xl/_rels/workbook.xml.rels", "Relationship", b.follow); err != nil {
		return nil, err
	}
	s, part, err := b.choose(name)
	if err != nil {
		return nil, err
	}
	if b.sharedPart != "" {
		if err := each(b, b.sharedPart, "si", func(t text) { b.shared = append(b.shared, t.String()) }); err != nil {
			return nil, err
		}
	}
	if err := b.readFormats(); err != nil {
		return nil, err
	}
	return s, b.readCells(part, s)
}

// choose passes over the tabs that hold a chart or a macro.
func (b *book) choose(name string) (s *Sheet, part string, err error) {
	var shown []string
	for _, t := range b.Tabs {
		found, visible := b.sheetParts[t.Link], t.State == "" || t.State == "visible"
		switch {
		case found == "":
		case part == "" && (name == "" && visible || strings.EqualFold(strings.TrimSpace(t.Name), strings.TrimSpace(name))):
			s, part = &Sheet{Name: t.Name}, found
		case visible:
			shown = append(shown, t.Name)
		}
	}
	switch {
	case part != "":
		s.Others = shown
		return s, part, nil
	case name == "":
		return nil, "", usage.Error("the workbook shows no sheet of cells")
	}
	return nil, "", usage.UnknownChoice("sheet", name, shown)
}
