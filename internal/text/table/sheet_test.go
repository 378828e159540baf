package table_test

import (
	"encoding/csv"
	"errors"
	"maps"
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
	for row := range sheet.Rows() {
		rows = append(rows, slices.Clone(row.Cells))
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
	// Separators and quotes.
	"a,b\n1,2\n\n,\n3\n":                        "a|b / 1|2 / 3|",
	"name\tb\n\t2\n5\" nail\t\"x\ty\"":          "name|b / |2 / 5\" nail|x\ty",
	"a;b\nX;1,5\nY;2,5\n":                       "a|b / X|1,5 / Y|2,5",
	"name,b\nx,p;q\ny,r;s\n":                    "name|b / x|p;q / y|r;s",
	"a, first;age\nx, y;1\n":                    "a, first|age / x, y|1",
	"sep=|\na|b,c\n1|2,3\n":                     "a|b,c / 1|2,3",
	"a, b\n1, \"x, y\"\n":                       "a|b / 1|x, y",
	"| Name | Room |\n|---|---|\n| Ash | 1 |\n": "Name|Room / Ash|1",
	"```csv\nName,Room\nAsh,1\n```\n":           "Name|Room / Ash|1",
	",,,\n,a,b,\n,1,2,\n":                       "a|b / 1|2",
	",score\n0,5\n1,7\n":                        "|score / 0|5 / 1|7",

	// One column.
	"name\nx\ny\n":                                       "name / x / y",
	"Students\nJulia Child\nAsh\n":                       "Students / Julia Child / Ash",
	"氏名\n山田\n田中\n":                                       "氏名 / 山田 / 田中",
	"name\n\"x, y\"\nz\n":                                "name / x, y / z",
	"name\nw\n\nx, y\nz\n":                               "name / w / x, y / z",
	"Name\nAlder, A\nBirch, B\nCedar, C\n":               "Name / Alder, A / Birch, B / Cedar, C",
	"Name\nAlder, A, Jr\nBirch, B\nCedar, C\n":           "Name / Alder, A, Jr / Birch, B / Cedar, C",
	"Term 2\n\nName\nAlder, A\nBirch, B\n":               "Name / Alder, A / Birch, B",
	"School\nClass 5B\nMay 2026\n\nName\nAlder\nBirch\n": "Name / Alder / Birch",
	"Course,Botany\nRoom,West\n\nName,Age\nAlder,9\n":    "Name|Age / Alder|9",
	",Choir\n,Name\n,Alder\n,Birch\n":                    "Name / Alder / Birch",
	"Choir\nName\nAlder\nBirch\n":                        "Name / Alder / Birch",

	// Headers.
	"Tree,Site\nAlder,north\nBirch,south\n":      "Tree|Site / Alder|north / Birch|south",
	"FirstName,LastName\nAsh,Alder\nBay,Birch\n": "FirstName|LastName / Ash|Alder / Bay|Birch",
	"Tree,Girth,Depth\nAlder,12,3\nBirch,7,4\n":  "Tree|Girth|Depth / Alder|12|3 / Birch|7|4",
	"Tree,Girth\nRed Alder,12\nSilver Birch,7\n": "Tree|Girth / Red Alder|12 / Silver Birch|7",
	"Mouse,Geno\nM1,AA\nM2,Aa\n":                 "Mouse|Geno / M1|AA / M2|Aa",
	"Name (as in the passport)\nAlder\nBirch\n":  "Name (as in the passport) / Alder / Birch",
	"Guest\nRed Alder\nSilver Birch\n":           "Guest / Red Alder / Silver Birch",
	"Full name of child,Diet\nAsh,Vegan\n":       "Full name of child|Diet / Ash|Vegan",
	"Alumno/a\nAsh\nBay\n":                       "Alumno/a / Ash / Bay",
	"Matrikel\n104\n117\n":                       "Matrikel / 104 / 117",
	"Tree,Height\nAlder,12\nBirch,7\n":           "Tree|Height / Alder|12 / Birch|7",
	"Tree,2025,2026\nAlder,3,4\nBirch,5,6\n":     "Tree|2025|2026 / Alder|3|4 / Birch|5|6",
	"name,\nx,\ny,late\nz,\n":                    "name| / x| / y|late / z|",
	"name,,\nx,,\ny,late,ill\nz,,\n":             "name|| / x|| / y|late|ill / z||",
	"name,note\nx\ny\nz,late\n":                  "name|note / x| / y| / z|late",
	"Name,,\nP1,x,1\nP2,y,2\nP3,z,3\n":           "Name|| / P1|x|1 / P2|y|2 / P3|z|3",
	"Name,Age,,,\nP1,9,a,b,c\nP2,8,d,e,f\n":      "Name|Age||| / P1|9|a|b|c / P2|8|d|e|f",

	// Titles.
	"Class list\na,b\n1,2\n3,4\n":                          "a|b / 1|2 / 3|4",
	"Class list, May\n\na;b\n1;2\n":                        "a|b / 1|2",
	"Class list, May\n\nName,Site\nAl,x\nBo,y\n":           "Name|Site / Al|x / Bo|y",
	"List;;\nBy room;;\na;b;c\n1;2;\n3;4;\n":               "a|b|c / 1|2| / 3|4|",
	"List;;\na;b;c\n1;;\n2;;\n":                            "a|b|c / 1|| / 2||",
	"Class:;5B;\n;;\na;b;c\n1;2;3\n":                       "a|b|c / 1|2|3",
	"Class:,5B\nTerm:,2\n\nName,Age\nAl,9\nBo,8\n":         "Name|Age / Al|9 / Bo|8",
	"\"Best\" class\na,b\n1,2\n":                           "a|b / 1|2",
	"# one, two, three\n#\n# four\na,b\n1,2\n":             "a|b / 1|2",
	"Details,,Values\nName,Site,Age\nP1,x,1\nP2,y,2\n":     "Name|Site|Age / P1|x|1 / P2|y|2",
	"Class list\nName, Room\nAlder, north\nBirch, south\n": "Name|Room / Alder|north / Birch|south",
	"Students,,\nTree,Where,Years\nAlder,x,3\nBirch,y,4\n": "Tree|Where|Years / Alder|x|3 / Birch|y|4",
	"Scores,,\nName,1,2\nAlder,3,4\nBirch,5,6\n":           "Name|1|2 / Alder|3|4 / Birch|5|6",

	// No header.
	"P1\nP2\nP3\n":                               "column1 / P1 / P2 / P3",
	"Alder,12\nBirch,7\n":                        "column1|column2 / Alder|12 / Birch|7",
	"Alder;1,5\nBirch;2,5\n":                     "column1|column2 / Alder|1,5 / Birch|2,5",
	"Alder,a@example.org\nBirch,b@example.org\n": "column1|column2 / Alder|a@example.org / Birch|b@example.org",
	"Alder,F\nBirch,M\nCedar,F\n":                "column1|column2 / Alder|F / Birch|M / Cedar|F",
	"Alder,7,8,9,8\nBirch,6,6,8,7\n":             "column1|column2|column3|column4|column5 / Alder|7|8|9|8 / Birch|6|6|8|7",
	"Alder,student\nBirch,student\n":             "column1|column2 / Alder|student / Birch|student",
}

func TestNobodyIsGuessedAway(t *testing.T) {
	for text, line := range map[string]int{
		"Name,\nAl,\nBo,late\nCy,4\nDi,5\n":                           3,
		"Alder,Injured\nBirch,12\nCedar,8\n":                          1,
		"Alder,Team captain\nBirch,12\nCedar,8\n":                     1,
		"Alder,Teacher,Staff\nBirch,12,7B\nCedar,11,7C\n":             1,
		"Alder,ill,excused from it\nBirch,12,3\nCedar,8,4\n":          1,
		"Alder,DNS,DNF\nBirch,12,3\nCedar,8,4\n":                      1,
		"Alder,4 years,3 days\nBirch,5,2\nCedar,4,5\n":                1,
		"New,Alder\n1041,Birch\n1077,Cedar\n":                         1,
		"Blank,ND\nS1,0.4\nS2,0.6\n":                                  1,
		"Crew,50m,100m\nBirch,32.1,75\nCedar,31.8,74\n":               1,
		"Day,14,15,16\nBirch,1,0,1\nCedar,0,1,1\n":                    1,
		"Tree,2026-01-05\nAlder,3\nBirch,5\n":                         1,
		"Alder,Captain\nBirch,12\nCedar,8\n":                          1,
		"Alder,Injured,Injured\nBirch,12,3\nCedar,8,4\n":              1,
		"Red Alder,Captain,Left\nSilver Birch,12,3\nBlue Cedar,8,4\n": 1,
		"Alder,Teacher\nBirch,12\nCedar,11\n":                         1,
		"Alder,Teacher\nBirch,Nurse\n":                                1,
		"Alder,Email\nBirch,Letter\n":                                 1,
		"Alder,No score\nBirch,12\nCedar,11\n":                        1,
		"Alder,B12\nBirch,14\nCedar,7\n":                              1,
		"Guest\nAlder\nBirch\n":                                       1,
		"Child\nAlder\nBirch\n":                                       1,
		"Ville\nAino\nEero\n":                                         1,
		"Poole\nPrice\nRamirez\n":                                     1,
		"Red Alder (birth name)\nSilver Birch\n":                      1,
		"Control\nT1\nT2\n":                                           1,
		"ID,Idaho,4\nMO,Missouri,10\nUT,Utah,6\n":                     1,
		"Student\nStudent\nAlder\n":                                   1,
		"Open\n4\nOpen\n6\n":                                          1,
		"Alder,ill\nBirch,7\nCedar,8\n":                               1,
		"Red Alder,Captain\nSilver Birch,7\nBlue Cedar,8\n":           1,
		"Red Alder,No email\nSilver Birch,b@example.org\n":            1,
		"Alder,Sick\nBirch,7\nCedar,8\n":                              1,
		"Nimi Alder\nSilver Birch\n":                                  1,
		"Child,12\nBirch,7\n":                                         1,
		"Alder\nBirch\nCedar\n":                                       1,
		"Julia Child\nBirch\n":                                        1,
		"Alder,x\nBirch,y\n":                                          1,
		"Alder, A\nBirch, B\n":                                        1,
		"Alder,absent\nBirch,7\nCedar,8\n":                            1,
		"Alder,ill,3\nBirch,7,4\nCedar,8,5\n":                         1,
		"Alder,2000\nBirch,1500\n":                                    1,
		"Week,1,2,3\nAlder,7,4,4\nBirch,8,5,9\n":                      1,
		"Q1,Q2\nA1,B1\nA2,B2\n":                                       1,
		"Choir\nAlder,12\nBirch,7\n":                                  2,
		"Students\nTree,Where\nAlder,x\n":                             2,
		"Notes\nsee the next sheet\n":                                 1,
		"Child,,\nAsh,,\nBirch,vegan,late\nCedar,x,y\nElm,z,w\n":      3,
		"Name,,\n\nAlder,x,u\nBirch,y,v\nCedar,z,w\n":                 3,
		"# Name,Room\nAlder,north\nBirch,south\n":                     2,
	} {
		rows, err := read(text, table.Hints{})
		undecided, ok := errors.AsType[*table.UndecidedError](err)
		if !ok || undecided.Line != line || !errors.Is(err, randgen.ErrInvalid) {
			t.Errorf("%q: got %q, %v", text, show(rows), err)
		}
	}
}

func TestDoubts(t *testing.T) {
	type doubts = map[int]table.Doubt
	for text, want := range map[string]doubts{
		"Name,Mass\n\n,kg\nP1,70\nP2,64\n":                              {3: table.SecondHeader},
		"Name,Mass,Height\ntext,(st),[hands]\nP1,70,3\n":                {2: table.SecondHeader},
		"Name,Room\nUnit,\nP1,x\n":                                      {2: table.SecondHeader},
		"Name,Room\nP1,x\nRoom,Name\ny,P2\n":                            {3: table.SecondHeader},
		"Choir,\nName,Room\nP1,x\nChoir,\nNAME,room\nP2,y\n":            {4: table.Repeated, 5: table.Repeated},
		"Name,Mass\nMax,1\nClass average:,1\nMax,1\n":                   {3: table.Total, 4: table.Total},
		"Name;Masse\nP1;1\nSumme;1\nP2;2\nTOTAL (n=2);3\n":              {3: table.Total, 5: table.Total},
		"Name,Mass\nP1,1\nP2,2\n,3\n":                                   {4: table.Nameless},
		"Name,Mass\nP1,1\n# late\nP2,2\nP3,2\nP4,2\n\nPrinted in May\n": {3: table.Remark, 8: table.Remark},
		"Name,\nAlder, A,\nBirch,\n":                                    {2: table.CutByComma},
		"Name,Room,\nAlder,7,\nBirch, B,12\n":                           {3: table.CutByComma},
		"Name,Size\nP1,4\nP2,\"5\nP3,3\nP4,6\"\n":                       {3: table.Swallowing},
		"Name,Room,Site\nP1,1,x\nP2,\",\"\n":                            {3: table.Swallowing},

		"Name,Room\nAsh,1\n\nName,Age\nBay,3\n":                                  {4: table.SecondHeader},
		"Ash,12\nBay,13\nName,Age\nFir,3\n":                                      {3: table.SecondHeader},
		"Name,Room\nNom,Salle\nAsh,a\nBay,b\n":                                   {2: table.SecondHeader},
		"Name,Quiz\nPoints Possible,9\nAsh,1\nBay,2\n":                           {2: table.SecondHeader},
		"Name,Mass\n-,3\nAsh,1\nBay,2\nAverage Weight,2\n":                       {2: table.Nameless, 5: table.Total},
		"Name,Mass\nYear 5,\nAsh,1\nBay,2\nFir,2\nElm Oak,\nYew,1\n5 pupils,\n":  {2: table.Remark, 8: table.Remark},
		"Name,Mass\nMouse 1,\nMouse 2,4\nMouse 3,4\n":                            {},
		"No.,Name\n1,Ash\n2,\n3,\n":                                              {3: table.Vacant, 4: table.Vacant},
		"1,Red Alder\n2,Silver Birch\n3,\n":                                      {3: table.Vacant},
		"ID,Name\n1,Ash\n2,\n":                                                   {},
		"Name,Paid\nAsh,5\nBay,2.5\nFir,4\nCollected,11.5\n":                     {5: table.Total},
		"Name,Rank\nAsh,1\nBay,2\nFir,3\n":                                       {},
		"Name,Age\nBoys,\nAsh,1\nBay,2\nFir,2\n":                                 {2: table.Remark},
		"Name,Age\nRed Alder,1\nBlue Fir,2\nBay Oak,1\n\nMaybe,\nPin Oak,2\n":    {6: table.Remark},
		"Name,Age\nSeniors,\nAsh,1\nBay,2\n\nJuniors,\nOak,2\nYew,3\n":           {2: table.Remark, 6: table.Remark},
		"Name,Age\nRed Alder,1\nBlue Fir,2\nJuniors,\nPin Oak,2\n":               {4: table.Remark},
		"Name\nRed Alder\nBlue Fir\n\nJuniors\nPin Oak\n":                        {5: table.Remark},
		"Name\nRed Alder\nBlue Fir\nCedar\nPin Oak\n":                            {},
		"Name,Age\nBoys,\nAsh,1\nElm,\nBay,2\nGirls,\nYew,4\nFir,3\nOak,2\n":     {2: table.Remark, 6: table.Remark},
		"Name,Age\nRed team,\nAsh,1\nBay,2\nU12,\nYew,4\nFir,3\n":                {2: table.Remark, 5: table.Remark},
		"Mouse,Mass\nCage 1,\nM1,22\nM2,23\n\nM3,\nM4,21\n":                      {2: table.Remark},
		"Name,Teacher\nAsh,Mrs Oak\nBay,\nElm,Mr Fir\nYew,Mrs Oak\n":             {},
		"Name,Room\nAsh,a\nBay,b\nTeacher:,Mrs Oak\n":                            {4: table.Remark},
		",No,Tree\n,1,Red Alder\n,2,Silver Birch\n,3,Pin Oak\n,4,\n":             {5: table.Vacant},
		"Name,May,June\nAsh,x,x\nBay,x,x\nElm,x,x\nFir,,\nOak,x,\nPresent,4,3\n": {7: table.Total},
		"ID,Name\n104,Ash\n117,Bay\n120,Elm\nOf them girls,2\nOf them boys,1\n":  {5: table.Total, 6: table.Total},
		"ID,Age\n104,9\n117,8\n120,9\n\nOf them girls,2\nOf them boys,1\n":       {6: table.Total, 7: table.Total},
		"Name,Note\nAsh,late\nBay,ill\nElm,new\nFir,2 dogs\n":                    {},
		"Name,Quiz\nOut of,10\nAsh,8\nBay,9\n":                                   {2: table.SecondHeader},
		"Name\nGroup A:\nAsh\nBay\nFir\nOak\n\n4 pupils\n":                       {2: table.Remark, 8: table.Remark},
		"Name,Mass\nP1,n/a\nP2,64\n":                                             {},
		"Name,Mass\nAsh,ill\nBay,64\nFir,3\n":                                    {},
		"Title,Year\nTotal Recall,1990\nSD,1\n":                                  {},
		"Name,Room\nAlder, 7\n\"Birch, B\",8,\n":                                 {},
		"Name,Address\nAlder,\"1 High St,\nBern, CH\"\n":                         {},
	} {
		got := doubts{}
		for row, found := range stattest.Must(table.ReadSheet(text, table.Hints{})).Doubts([]int{0}) {
			for _, doubt := range found {
				got[row.Line] = doubt
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%q: got %v", text, got)
		}
	}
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
		{list, table.Hints{HeaderLine: 1}, "who / x,y / z,w"},
		{list, table.Hints{Columns: []string{"Who"}}, "who / x,y / z,w"},
		{"name\nx, y\nz, w\n", table.Hints{Columns: []string{"y"}}, "x|y / z|w"},
		{"P1\nP2\n", table.Hints{NoHeader: true}, "column1 / P1 / P2"},
		{"sep=;\n;P1;a\n\n;P2;b;c\n", table.Hints{NoHeader: true}, "column1|column2|column3 / P1|a| / P2|b|c"},
		{"Alder, A\nBirch, B\n", table.Hints{NoHeader: true}, "column1 / Alder, A / Birch, B"},
		{"P1\nP2;north\nP3;south\n", table.Hints{NoHeader: true}, "column1 / P1 / P2;north / P3;south"},
	} {
		if rows, err := read(c.text, c.hints); show(rows) != c.want {
			t.Errorf("%q with %v: got %q, %v", c.text, c.hints, show(rows), err)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	failures := []stattest.Failure{{Err: stattest.Err(read("a\n\nb\n", table.Hints{HeaderLine: 2})), Is: randgen.ErrInvalid, Says: "line 2"}}
	for text, says := range map[string]string{
		"": "no table", ",,\n": "no table",
		"name,b\n\"x\ny\",1\n2,3,4\n":                     "line 4: invalid input: the row has 3 cells, but the header on line 1 has 2",
		"a,b\n1,2\n3,4,5,6,7,8\n9,0\n":                    "line 3: invalid input: the row has 6 cells",
		",b,c\n0,1,2,3\n4,5,6,7\n":                        "line 2: invalid input: the row has 4 cells",
		"name,b\n1,\"open\n2,3\n4,5\n":                    "line 2: invalid input: a quoted cell does not end",
		"name,b\n5\" nail,\"open\n2,3\n":                  "line 2: invalid input: a quoted cell does not end",
		"name,b\n" + strings.Repeat(",", 1<<20):           "line 2: invalid input: the row is longer than",
		"name,b\n\"\"" + strings.Repeat(",", 1<<20) + "x": "line 2: invalid input: the row is longer than",
	} {
		failures = append(failures, stattest.Failure{Err: stattest.Err(read(text, table.Hints{})), Is: randgen.ErrInvalid, Says: says})
	}
	stattest.Errors(t, failures)
}

func TestWhatACSVWriterSavesComesBack(t *testing.T) {
	r := rand.New(stattest.Source(t))
	cells := []string{"", "", "x", "1,5", "a;b", "say \"hi\"", "two\nlines", "=1+1", "#3", "tab\there"}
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
		"Name\nAsh\n":  true,
		"red\ngreen\n": false, "room\nhall\n": false, "salt, fine\npepper\n": false, "Smith, A\nJones, B\n": false, "a,b\n": false, "": false,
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
		sheet, err := table.ReadSheet(text, table.Hints{})
		if err == nil {
			for row, doubts := range sheet.Doubts([]int{0}) {
				if row.Cells[0] == "" && len(doubts) == 0 {
					t.Errorf("the row %q has no name", row.Cells)
				}
			}
		}
		for _, row := range rows {
			if len(row) != len(rows[0]) || strings.Join(row, "") == "" {
				t.Errorf("the row %q is below the header %q", row, rows[0])
			}
		}
	})
}
