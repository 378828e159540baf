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
		"Name\n# altos\nAlder, A\nBirch, B\nCedar, C\n":  "Name / # altos / Alder, A / Birch, B / Cedar, C",
		"Name,,\n# new\nP1,x,1\nP2,y,2\n":                "Name|| / # new|| / P1|x|1 / P2|y|2",

		// These have a title.
		"Term 2\n# draft\nQ1,Q2\nA1,B1\nA2,B2\n":               "Q1|Q2 / A1|B1 / A2|B2",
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
	for text, want := range map[string]table.Doubts{
		"P1\nP2\nP3\n":                                        {HeaderMayBeRow: true},
		"Alder\nBirch\nCedar\n":                               {HeaderMayBeRow: true},
		"Alder,12\nBirch,7\n":                                 {HeaderMayBeRow: true},
		"Alder,n/a\nBirch,7\nCedar,8\n":                       {HeaderMayBeRow: true},
		"Alder, A\nBirch, B\n":                                {HeaderMayBeRow: true},
		"Name,,\nYear 5,,\nAlder,x,u\nBirch,y,v\nCedar,z,w\n": {HeaderMayBeRow: true},
		"Name,,\n\nAlder,x,u\nBirch,y,v\nCedar,z,w\n":         {HeaderMayBeRow: true},
		"# Name,Room\nAlder,north\nBirch,south\n":             {HeaderMayBeRow: true},
		"Name,Mass\n\n,kg\nP1,70\nP2,64\n":                    {UnitsLine: 3},
		"Name,Mass,Height\ntext,(st),[hands]\nP1,70,3\n":      {UnitsLine: 2},
		"Name,Room\nUnit,\nP1,x\n":                            {UnitsLine: 2},
		"Name,\nAlder, A,\nBirch, B,\n":                       {SplitLine: 2},
		"Name,Room,\nAlder,7,\nBirch, B,12\n":                 {SplitLine: 3},
		"Name,Room\nAlder, A,\nBirch,7\n":                     {SplitLine: 2},
		"Name,Room,Age\nAlder,x,9\nBirch,\",8\nCedar,\",9\n":  {JoinedLine: 3},

		"Name,2026\nBirch,7\n":                     {},
		"Who,Where\nAlder,12\nBirch,7\n":           {},
		"Tree,Site\nAlder,north\nBirch,south\n":    {},
		"Name,Mass\nP1,n/a\nP2,64\n":               {},
		"Name,Size\nP1,L\nP2,M\n":                  {},
		"Name,Room\nAlder, 7\n\"Birch, B\",8,\n":   {},
		"Name,Room,Note\nAlder,7,\"late,\nill\"\n": {},
	} {
		if got := stattest.Must(table.ReadSheet(text, table.Hints{})).Doubts; got != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}
