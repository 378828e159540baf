package experiment_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// pooled reads files named a, b, ..., and describes the results and the warnings.
func pooled(files ...string) (results, warnings string, err error) {
	var pool experiment.Pool
	for i, file := range files {
		if err := pool.Read(string(rune('a'+i)), iotest.HalfReader(strings.NewReader(file))); err != nil {
			return "", "", err
		}
	}
	for _, r := range pool.Results() {
		results += fmt.Sprintln(r.Parameters, r.Measure, r.Counts)
	}
	return results, strings.Join(pool.Warnings(), "\n"), nil
}

const (
	rowsInCSV  = "n,sample,x,size=2\n10,0,1,5\n10,1,2,5\n100,0,30,6\n100,1,40,7\n"
	rowsInJSON = `{"n":10,"sample":0,"x":1,"size=2":5}
{"n":10,"sample":1,"x":2,"size=2":5}
{"n":100,"sample":0,"x":30,"size=2":6}
{"n":100,"sample":1,"x":40,"size=2":7}
`
	rowsPooled = "[n = 10] x [{1 1} {2 1}]\n[n = 10] size=2 [{5 2}]\n[n = 100] x [{30 1} {40 1}]\n[n = 100] size=2 [{6 1} {7 1}]\n"
)

func TestRowsAreReadHoweverTheyWereSaved(t *testing.T) {
	var cases [][]string
	for _, rows := range []string{rowsInCSV, rowsInJSON} {
		cases = append(cases, []string{rows}, []string{"\ufeff" + rows}, []string{strings.ReplaceAll(rows, ",", ", ")}, strings.SplitAfter(strings.TrimSuffix(rows, "\n")+"\r", "\n"),
			[]string{stattest.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(rows))})
		for _, end := range []string{"\r\n", "\r", "\n\n", " \n"} {
			cases = append(cases, []string{strings.ReplaceAll(rows, "\n", end)})
		}
	}
	for _, files := range append(cases, [][]string{
		{strings.ToUpper(strings.ReplaceAll(rowsInCSV, "\n", ",,\n,,,,,\n"))},
		{strings.TrimSpace(rowsInJSON)}, {strings.ReplaceAll(rowsInCSV, ",", ";")}, {strings.ReplaceAll(rowsInCSV, ",", "\t")},
		{"\"n\",\"sample\",\"x\",\"size=2\"\n100,1,40,7\n", "1e1,0,\"1\",5.0\n", "size=2,x,n,sample\n6,30,100,0\n", `{"sample":1,"size=2":5,"x":2,"n":10}`},
		{"n,sample,x,size=2\n10,0,1,5\nn,sample,x,size=2\n10,1,2,5\n100,0,30,6\n100,1,40,7\n"},
	}...) {
		if got, warnings, err := pooled(files...); got != rowsPooled || warnings != "" || err != nil {
			t.Errorf("%q: got\n%s%s, %v", files, got, warnings, err)
		}
	}
}

func TestAFileThatIsCutWithinARowIsRefused(t *testing.T) {
	for _, rows := range []string{rowsInCSV, rowsInJSON} {
		for length := 1; length < len(rows); length++ {
			if cut := rows[:length]; !strings.HasSuffix(cut, "\n") && !strings.HasSuffix(cut, "}") {
				_, _, err := pooled(cut)
				stattest.Errors(t, []stattest.Failure{{Err: err, Is: randgen.ErrInvalid, Says: fmt.Sprint("a: line ", 1+strings.Count(cut, "\n"), ": ")}})
			}
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	var failures []stattest.Failure
	for says, files := range map[string][]string{
		"b: line 1: invalid input: the measures differ": {rowsInCSV, "n,sample,x\n"},
		"a: line 5: invalid input: the measures differ": {rowsInJSON + `{"sample":2,"x":1,"size=2":5}`},
		"b: line 1: invalid input: the header has 4":    {rowsInCSV, "10,2,3\n"},
		"line 6: invalid input: x is \"-1\"":            {rowsInCSV + "10,2,-1,5\n"},
		"x is \"9223372036854775808\"":                  {rowsInCSV + "100,2,9223372036854775808,5\n"},
		"x is \"null\"":                                 {`{"sample":0,"x":null}`},
		"n: invalid input: \"\"":                        {rowsInCSV + ",2,1,5\n"},
		"no header":                                     {"3 4\n"},
		"this is a summary":                             {"measure,samples,mean\n"},
		"two columns x":                                 {"sample,x,x\n"},
		"not the name of a measure":                     {"sample,<b>\n"},
		"quotes":                                        {rowsInCSV + "10,\"2,1,5\n"},
	} {
		_, _, err := pooled(files...)
		failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrInvalid, Says: says})
	}
	for _, file := range []string{"{}\n", "[1]\n", `{"n":3,"k":1,"blocks":[[1,2,3]]}`, "sample,size,count\n", "sample,item,block\n", "sample\n", "\x00\x01\n", strings.Repeat("x", 2<<20)} {
		_, _, err := pooled(file)
		failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrInvalid, Says: "not rows of measures"})
	}
	stattest.Errors(t, failures)
}

func rowsOf(samples ...int) string {
	rows := []byte("sample,x\n")
	for _, sample := range samples {
		rows = fmt.Append(rows, sample, ",7\n")
	}
	return string(rows)
}

func TestRepeatsAndGapsGetAWarning(t *testing.T) {
	shuffled := rand.New(stattest.Source(t)).Perm
	for _, c := range []struct {
		files   []string
		samples int
		says    string
	}{
		{[]string{rowsOf(0, 1), rowsOf(1, 2, 0)}, 3, "b: line 2: sample 1 comes twice, and only its first row counts (rows left out: 2)"},
		{[]string{rowsOf(9, 2), rowsOf(3, 5)}, 4, "missing: 0 to 1; 4; 6 to 8"},
		{[]string{rowsOf(0), ""}, 1, "no rows in b"},
		{[]string{rowsOf(shuffled(5000)...)}, 5000, ""},
		{[]string{rowsOf(shuffled(50_000)...)}, 50_000, "too scattered"},
		{[]string{"sample,x\n100000000000000000000000,7\n100000000000000000000001,7\n"}, 2, "too large"},
	} {
		got, warnings, err := pooled(c.files...)
		if got != fmt.Sprintf("[] x [{7 %d}]\n", c.samples) || !strings.Contains(warnings, c.says) || c.says == "" && warnings != "" || err != nil {
			t.Errorf("%.40q: got %s, %s, %v", c.files, got, warnings, err)
		}
	}
}

func TestSizesKeepTheOrderOfTheRun(t *testing.T) {
	for _, c := range []struct{ a, b, first string }{
		{"9,0,1\n9,1,1\n", "2,0,1\n2,1,1\n", "[n = 9]"},
		{"9,5,1\n9,6,1\n", "2,5,1\n2,6,1\n", "[n = 9]"}, // as with --first 5
		{"9,1,1\n", "2,0,1\n2,1,1\n9,0,1\n", "[n = 2]"},
	} {
		if got, _, _ := pooled("n,sample,x\n"+c.a, c.b); !strings.HasPrefix(got, c.first) {
			t.Errorf("%q and %q: got %s", c.a, c.b, got)
		}
	}
}

func TestMemoryDoesNotGrowWithTheRows(t *testing.T) {
	for header, row := range map[string]string{"n,sample,x\n": "9,%d,7\n", "": `{"n":9,"sample":%d,"x":7}` + "\n"} {
		allocations := func(rows int) float64 {
			file := []byte(header)
			for sample := range rows {
				file = fmt.Appendf(file, row, sample)
			}
			return testing.AllocsPerRun(1, func() {
				if err := new(experiment.Pool).Read("", bytes.NewReader(file)); err != nil {
					t.Error(err)
				}
			})
		}
		if few, many := allocations(100), allocations(100_000); many > few+10 {
			t.Errorf("%q: %v allocations for many rows, and %v for few", row, many, few)
		}
	}
}

func FuzzPool(f *testing.F) {
	f.Add(rowsInCSV, "10,2,1,1\n")
	f.Add(rowsInJSON, rowsInCSV)
	f.Fuzz(func(t *testing.T, a, b string) {
		if _, _, err := pooled(a, b); err != nil && !strings.Contains(err.Error(), ": line ") {
			t.Errorf("no line is named: %v", err)
		}
	})
}
