package table_test

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/table"
)

// read returns the header and the rows.
func read(text string, hints table.Hints) (rows [][]string, err error) {
	sheet, err := table.ReadSheet(text, hints)
	if err != nil {
		return nil, err
	}
	rows = append(rows, sheet.Header)
	for _, row := range sheet.Rows() {
		rows = append(rows, slices.Clone(row))
	}
	if len(rows) != sheet.Len+1 {
		panic("Len is not the number of rows")
	}
	return rows, nil
}

func show(rows [][]string) string {
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, " / ")
}

var sheets = map[string]string{
	"a,b\n1,2\n\n,\n3\n":                     "a|b / 1|2 / 3|",
	"a\tb\n\t2\n5\" nail\t\"x\ty\"":          "a|b / |2 / 5\" nail|x\ty",
	"a;b\nx;1,5\ny;2,5\n":                    "a|b / x|1,5 / y|2,5",
	"a,b\nx,p;q\ny,r;s\n":                    "a|b / x|p;q / y|r;s",
	"a, first;b\nx, y;1\n":                   "a, first|b / x, y|1",
	"sep=|\na|b,c\n1|2,3\n":                  "a|b,c / 1|2,3",
	"a, b\n1, \"x, y\"\n":                    "a|b / 1|x, y",
	"a , b\n1,  2\n":                         "a|b / 1| 2",
	"a|b\nx|1,5\ny|2,5\n":                    "a|b / x|1,5 / y|2,5",
	"\"a\nb\",c\n\"x\n\n\"\"y\",#1\n#2,z":    "a\nb|c / x\n\n\"y|#1 / #2|z",
	",,,\n,a,b,\n,1,2,\n":                    "a|b / 1|2",
	",score\n0,5\n1,7\n":                     "|score / 0|5 / 1|7",
	"Class list\na,b\n1,2\n3,4\n":            "a|b / 1|2 / 3|4",
	"Class list, May\n\na;b\n1;2\n":          "a|b / 1|2",
	"List;;\nBy room;;\na;b;c\n1;2;\n3;4;\n": "a|b|c / 1|2| / 3|4|",
	"List;;\na;b;c\n1;;\n2;;\n":              "a|b|c / 1|| / 2||",
	"Class:;5B;\n;;\na;b;c\n1;2;3\n":         "a|b|c / 1|2|3",
	"\"Best\" class\na,b\n1,2\n":             "a|b / 1|2",
	"# one, two, three\n# four\na,b\n1,2\n":  "a|b / 1|2",
	"name\nx\ny\n":                           "name / x / y",
	"name\n\"x, y\"\nz\n":                    "name / x, y / z",
	"name\nw\n\nx, y\nz\n":                   "name / w / x, y / z",
	"name\nw\nx, y, Jr\n":                    "name / w / x, y, Jr",
	"name,\nx,\ny,late\nz,\n":                "name| / x| / y|late / z|",
	"name,,\nx,,\ny,late,ill\nz,,\n":         "name|| / x|| / y|late|ill / z||",
	"a,b,,,\n1,2,,,\n3,4,x,y,z\n5,6,,,\n":    "a|b||| / 1|2||| / 3|4|x|y|z / 5|6|||",
	"name,note\nx\ny\nz,late\n":              "name|note / x| / y| / z|late",
	"a,b\n1,2\nTotal\n":                      "a|b / 1|2 / Total|",
	"a,b\n=1+1,@x\n'y,-2\na,b\n=1+1,\n":      "a|b / =1+1|@x / 'y|-2 / a|b / =1+1|",
}

func TestSheetsAsPeopleSaveThem(t *testing.T) {
	for text, want := range sheets {
		if rows, err := read(text, table.Hints{}); show(rows) != want {
			t.Errorf("%q: got %q, %v", text, show(rows), err)
		}
	}
}

func TestHintsSettleDoubt(t *testing.T) {
	const list = "who\nx,y\nz,w\n"
	for _, c := range []struct {
		text  string
		hints table.Hints
		want  string
	}{
		{list, table.Hints{}, "x|y / z|w"},
		{list, table.Hints{HeaderLine: 1}, "who / x,y / z,w"},
		{list, table.Hints{Columns: []string{"Who"}}, "who / x,y / z,w"},
		{"name\nx, y\nz, w\n", table.Hints{Columns: []string{"y"}}, "x|y / z|w"},
		{"P1\nP2\n", table.Hints{NoHeader: true}, "column1 / P1 / P2"},
		{"sep=;\n;P1;a\n\n;P2;b;c\n", table.Hints{NoHeader: true}, "column1|column2|column3 / P1|a| / P2|b|c"},
		{"Alder, A\nBirch, B\n", table.Hints{NoHeader: true}, "column1 / Alder, A / Birch, B"},
		{"P1\nP2;north\nP3;south\n", table.Hints{NoHeader: true}, "column1 / P1 / P2;north / P3;south"},
		{"\"a\nb\",\nx;y,z\n1;2,3\n", table.Hints{Exported: true, HeaderLine: 2}, "x;y|z / 1;2|3"},
	} {
		if rows, err := read(c.text, c.hints); show(rows) != c.want {
			t.Errorf("%q with %v: got %q, %v", c.text, c.hints, show(rows), err)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	failures := []stattest.Failure{{Err: stattest.Err(read("a\n\nb\n", table.Hints{HeaderLine: 2})), Is: randgen.ErrInvalid, Says: "line 2"}}
	for text, says := range map[string]string{
		"```csv\na,b\n1,2\n3,4\n```": "line 5: invalid input: the table is inside a Markdown fence", "": "no table", ",,\n": "no table",
		"a,b\n\"x\ny\",1\n2,3,4\n":                     "line 4: invalid input: the row has 3 cells, but the header on line 1 has 2",
		"a,b\n1,2\n3,4,5,6,7,8\n9,0\n":                 "line 3: invalid input: the row has 6 cells",
		",b,c\n0,1,2,3\n4,5,6,7\n":                     "line 2: invalid input: the row has 4 cells",
		"a,b\n1,\"open\n2,3\n4,5\n":                    "line 2: invalid input: a quoted cell does not end",
		"a,b\n5\" nail,\"open\n2,3\n":                  "line 2: invalid input: a quoted cell does not end",
		"a,b\n" + strings.Repeat(",", 1<<18):           "line 2: invalid input: the row has more than",
		"a,b\n\"\"" + strings.Repeat(",", 1<<18) + "x": "line 2: invalid input: the row has more than",
	} {
		failures = append(failures, stattest.Failure{Err: stattest.Err(read(text, table.Hints{})), Is: randgen.ErrInvalid, Says: says})
	}
	stattest.Errors(t, failures)
}

func TestWhatACSVWriterSavesComesBack(t *testing.T) {
	r := rand.New(stattest.Source(t))
	cells := []string{"", "", "x", "1,5", "a;b", "say \"hi\"", "two\nlines", " padded ", "=1+1", "#3", "tab\there"}
	for range 3000 {
		width := 2 + r.IntN(4)
		want := [][]string{[]string{"name", "room", "note", "age", "city"}[:width]}
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = []rune(",;\t")[r.IntN(3)]
		var saved [][]string
		if r.IntN(2) == 0 {
			saved = [][]string{append([]string{"A title, 2 May"}, make([]string, width-1)...), make([]string, width)}
		}
		for saved = append(saved, want[0]); len(want) < 2 || r.IntN(6) > 0; {
			row := make([]string, width)
			for i := range row {
				row[i] = cells[r.IntN(len(cells))]
			}
			if strings.Join(row, "") != "" {
				saved, want = append(saved, row), append(want, row)
			} else if len(want) > 1 {
				saved = append(saved, row)
			}
		}
		if err := w.WriteAll(saved); err != nil {
			t.Fatal(err)
		}
		if got, err := read(text.String(), table.Hints{}); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%q: got %q, %v", text.String(), got, err)
		}
	}
}

func TestIsLikely(t *testing.T) {
	for text, want := range map[string]bool{
		"a,b\n1,2\n": true, "Title\n\na\tb\n1\t2\n": true, "a;b\n\"x\ny\";2\n;\n": true,
		"red\ngreen\n": false, "salt, fine\npepper\n": false, "Smith, A\nJones, B\n": false, "a,b\n": false, "": false,
	} {
		if table.IsLikely(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func FuzzReadSheet(f *testing.F) {
	for text := range sheets {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table.IsLikely(text)
		rows, _ := read(text, table.Hints{NoHeader: len(text)%4 == 0})
		for _, row := range rows {
			if len(row) != len(rows[0]) || strings.TrimSpace(strings.Join(row, "")) == "" {
				t.Errorf("the row %q is below the header %q", row, rows[0])
			}
		}
	})
}
