package workbook_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/workbook"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func read(data []byte, name string) (*workbook.Sheet, error) {
	return workbook.Read(data, name, func(bytes float64) error {
		if bytes > 1<<21 {
			return randgen.ErrTooLarge
		}
		return nil
	})
}

func saved(name string) []byte { return stattest.Must(os.ReadFile("testdata/" + name + ".xlsx")) }

// The three files hold the same cells. XlsxWriter wrote two, the second with inline
// text and dates from 1904, and LibreOffice 7.4 saved the first again.
func TestAsProgramsSaveIt(t *testing.T) {
	const want = `,"Class list
Spring",,,,,

,Name,Id,Born,Score,Paid,Start
,"Alder, A",0007,2015-03-01,0.3,TRUE,09:30:00
,"Bïrch ""B""
_x000D_",123456789012,2014-12-31 23:59:59,7.5%,FALSE,

,Cedar,#DIV/0!,,-2.5,,`
	for _, name := range []string{"xlsxwriter", "xlsxwriter-inline", "libreoffice"} {
		s := stattest.Must(read(saved(name), ""))
		if s.CSV != want || s.Name != "Class 5" || !slices.Equal(s.Others, []string{"Staff"}) || s.HiddenRows != 1 || s.Uncomputed != "" {
			t.Errorf("%s: got %+v", name, s)
		}
		for sheet, want := range map[string]string{"staff": "Name\nS1\nS2", "Old": "gone"} {
			if s := stattest.Must(read(saved(name), sheet)); s.CSV != want {
				t.Errorf("%s: the sheet %s is %q", name, sheet, s.CSV)
			}
		}
	}
}

func TestAFormulaWithoutResultKeepsItsRow(t *testing.T) {
	if s := stattest.Must(read(saved("openpyxl"), "")); s.CSV != "Name,Born\nP1,2015-03-01\n\"=\"\"P\"\"&2\",\nP3,1E+21" || s.Uncomputed != "A3" {
		t.Errorf("got %+v", s)
	}
}

// withSheet returns a workbook of the fewest parts.
func withSheet(sheet string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="Chart" r:id="c"/><sheet name="S" r:id="s"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="c" Type="x/chartsheet" Target="c.xml"/>` +
			`<Relationship Id="s" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/s.xml": sheet,
	} {
		stattest.Must(stattest.Must(archive.Create(name)).Write([]byte(content)))
	}
	if err := archive.Close(); err != nil {
		panic(err)
	}
	return data.Bytes()
}

var sheets = map[string]string{
	`<row><c t="inlineStr"><is><t>山田</t><rPh><t>ヤマダ</t></rPh></is></c><c><v>1</v></c></row>`:          "山田,1",
	`<x:row r="3"><x:c r="B3"><x:v>2</x:v></x:c></x:row><x:row r="1"><x:c><x:v>1</x:v></x:c></x:row>`: "1,\n\n,2",
	`<row><c t="str"><v>a_x000D_&#10;b_x</v></c><c t="str"><f>""</f><v></v></c></row>`:                "\"a\nb_x\"",
	`<row r="9"><c r="XFD9" s="7"/></row>`:                                                            "",
}

func TestWhatTheFormatAllows(t *testing.T) {
	for sheet, want := range sheets {
		if s, err := read(withSheet(sheet), ""); err != nil || s.CSV != want {
			t.Errorf("%s: got %+v, %v", sheet, s, err)
		}
	}
}

func TestNoRowIsLostInSilence(t *testing.T) {
	const row = `<row><c><v>1</v></c></row>`
	whole := saved("libreoffice")
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(read(whole[:len(whole)/2], "")), Is: randgen.ErrInvalid, Says: "save it again"},
		{Err: stattest.Err(read(whole, "Staf")), Is: randgen.ErrInvalid, Says: "did you mean Staff"},
		{Err: stattest.Err(read(withSheet("<sheetData>"+row), "")), Is: randgen.ErrInvalid, Says: "unexpected EOF"},
		{Err: stattest.Err(read(withSheet(`<row><c r="A1" t="s"><v>-1</v></c></row>`), "")), Is: randgen.ErrInvalid, Says: "cell A1 is missing"},
		{Err: stattest.Err(read(withSheet(row+`<row r="1"><c><v>2</v></c></row>`), "")), Is: randgen.ErrInvalid, Says: "two cells"},
		{Err: stattest.Err(read(withSheet(`<row><c r="ZZZZZZZZ1"/></row>`), "")), Is: randgen.ErrInvalid, Says: "outside the sheet"},
		{Err: stattest.Err(read(withSheet(strings.Repeat(row, 100_000)), "")), Is: randgen.ErrTooLarge, Says: "unpacked"},
		{Err: stattest.Err(read(withSheet(row+"</row>"+row), "")), Is: randgen.ErrInvalid, Says: "unexpected end element"},
		{Err: stattest.Err(read(withSheet("<row><c></row></c>"), "")), Is: randgen.ErrInvalid, Says: "closed by"},
		{Err: stattest.Err(read(withSheet(strings.Repeat("<a>", 400_000)), "")), Is: randgen.ErrInvalid, Says: "nested too deeply"},
		{Err: stattest.Err(read(withSheet("<a"+strings.Repeat(` b=""`, 300_000)+"/>"), "")), Is: randgen.ErrInvalid, Says: "too long"},
		{Err: stattest.Err(read(withSheet(strings.Repeat(row, 200)+`<row><c r="XFD201"><v>1</v></c></row>`), "")), Is: randgen.ErrTooLarge, Says: "as CSV"},
	})
}

func FuzzSheet(f *testing.F) {
	for sheet := range sheets {
		f.Add(sheet)
	}
	f.Fuzz(func(t *testing.T, sheet string) {
		if s, err := read(withSheet(sheet), ""); err == nil {
			if _, err := csv.NewReader(strings.NewReader(s.CSV)).ReadAll(); err != nil {
				t.Errorf("%q is no table: %v", s.CSV, err)
			}
		}
	})
}
