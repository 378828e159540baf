package table_test

import (
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/table"
)

func TestNoElementBecomesTheHeader(t *testing.T) {
	for text, want := range map[string]string{
		"Name\nAlder, A\nBirch, B\nCedar, C\n":           "Name / Alder, A / Birch, B / Cedar, C",
		"Name\nAlder,A\nBirch,B\n":                       "Name / Alder,A / Birch,B",
		"Full name\nAlder; A\nBirch; B\n":                "Full name / Alder; A / Birch; B",
		"Choir\nAlder, A\nBirch, B\nCedar\n":             "Choir / Alder, A / Birch, B / Cedar",
		"Choir\n\nAlder, A\nBirch, B\n":                  "Choir / Alder, A / Birch, B",
		"Term 2\n\nName\nAlder, A\nBirch, B\n":           "Name / Alder, A / Birch, B",
		"Name\nAlder, A, Jr\nBirch, B\nCedar, C\n":       "Name / Alder, A, Jr / Birch, B / Cedar, C",
		"Name,,\nP1,x,1\nP2,y,2\nP3,z,3\n":               "Name|| / P1|x|1 / P2|y|2 / P3|z|3",
		"Name,,\nP1,x,n/a\nP2,y,2\n":                     "Name|| / P1|x|n/a / P2|y|2",
		"Who;;\nAlder;x;12\nBirch;y;7\n":                 "Who|| / Alder|x|12 / Birch|y|7",
		"Name,,\nAlder,x,late\nBirch,y,ill\n":            "Name|| / Alder|x|late / Birch|y|ill",
		"Name,,\nP1,,\nP2,y,2\nP3,z,3\nP4,z,3\n":         "Name|| / P1|| / P2|y|2 / P3|z|3 / P4|z|3",
		"Name,,\nAlder,,\nBirch,y,2\nCedar,z,3\n":        "Name|| / Alder|| / Birch|y|2 / Cedar|z|3",
		"Term 2,,\nName,,\nP1,x,1\nP2,y,2\n":             "Name|| / P1|x|1 / P2|y|2",
		"Name,Age,,,\nP1,9,a,b,c\nP2,8,d,e,f\n":          "Name|Age||| / P1|9|a|b|c / P2|8|d|e|f",
		"Who,\nAlder,a@example.org\nBirch,b@example.org": "Who| / Alder|a@example.org / Birch|b@example.org",

		// These have a title.
		"Details,,Values\nName,Site,Age\nP1,x,1\nP2,y,2\n":     "Name|Site|Age / P1|x|1 / P2|y|2",
		"Class list\nName, Room\nAlder, north\nBirch, south\n": "Name|Room / Alder|north / Birch|south",
		"Choir\nWho, Years\nAlder, 3\nBirch, 4\n":              "Who|Years / Alder|3 / Birch|4",
		"Students,,\nWho,Where,Years\nAlder,x,3\nBirch,y,4\n":  "Who|Where|Years / Alder|x|3 / Birch|y|4",
		"Class list,,\nWho,Where,Why\nAlder,x,u\nBirch,y,v\n":  "Who|Where|Why / Alder|x|u / Birch|y|v",
		"Scores,,\nWho,2025,2026\nAlder,3,4\nBirch,5,6\n":      "Who|2025|2026 / Alder|3|4 / Birch|5|6",
		"Scores,,\nName,1,2\nAlder,3,4\nBirch,5,6\n":           "Name|1|2 / Alder|3|4 / Birch|5|6",
	} {
		if rows, err := read(text, table.Hints{}); show(rows) != want {
			t.Errorf("%q: got %q, %v", text, show(rows), err)
		}
	}
}

func TestDoubts(t *testing.T) {
	for _, c := range []struct {
		text      string
		likeRow   bool
		unitsLine int
	}{
		{"P1\nP2\nP3\n", true, 0},
		{"Alder,12\nBirch,7\n", true, 0},
		{"Alder, A\nBirch, B\n", true, 0},
		{"Name,2026\nBirch,7\n", false, 0},
		{"Name,Mass\n\n,kg\nP1,70\nP2,64\n", false, 3},
		{"Name,Mass,Height\ntext,(st),[hands]\nP1,70,3\n", false, 2},
		{"Name,Room\nUnit,\nP1,x\n", false, 2},
		{"Name,Mass\nP1,n/a\nP2,64\n", false, 0},
		{"Name,Size\nP1,L\nP2,M\n", false, 0},
	} {
		if s := stattest.Must(table.ReadSheet(c.text, table.Hints{})); s.HeaderIsLikeRow != c.likeRow || s.UnitsLine != c.unitsLine {
			t.Errorf("%q: got %v and %d", c.text, s.HeaderIsLikeRow, s.UnitsLine)
		}
	}
}
