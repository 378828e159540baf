package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/table"
)

func TestTotalsAreFoundWhateverTheirLabel(t *testing.T) {
	const six = "Ash,4\nBay,9\nElm,2\nFir,7\nOak,3\nYew,6\n"
	for rows, want := range map[string][]int{
		"Ash,1\nBay,2\nFir,4\nResultat,2.33\n":                     {5},
		"P1,1\nP2,2\nP3,3\nResultat,2\n":                           {5},
		"P1,7\nP2,9\nP3,8\nHeads,3\n":                              {5},
		"Red Alder,1\nPin Oak,3\nBay Fir,8\nResultat,4\n":          {5},
		"Ash,$900\nBay,\"$1,200.50\"\nFir,$4\nDue,\"$2,104.50\"\n": {5},
		"Ash,\"1,5 €\"\nBay,2 €\nFir,4 €\nDue,\"7,50 €\"\n":        {5},
		"Ash,100 kr\nBay,150 kr\nFir,200 kr\nDue,450 kr\n":         {5},
		"Ash,2.3\nBay,3.0\nFir,1.7\n\nResultat,2.3\n":              {6},
		"P1,4\nP2,9\nP3,5\nMean,6\nSpread,2.6\n":                   {5, 6},
		"Ash,F\nBay,M\nFir,M\n\nBoys,2\nGirls,1\n":                 {6, 7},
		six + "Due,31\nResultat,5.2\n":                             {8, 9},
		six + "Upper,31\n" + six + "Lower,31\nBoth,62\n":           {8, 15, 16},
		strings.Repeat(six, 100) + "Due,3100\n":                    {602},

		"Ash,1\nBay,2\nFir,3\nOak,2\n":                   nil,
		"Ash,1\nBay,2\nFir,3\nOak,6\nYew,2\n":            nil,
		"Ash,1\nBay,2\nFir,1\nOak,4\n":                   nil,
		"Ash,7\nBay,8\nFir,7\nOak,8\nYew,7.5\n":          nil,
		"S1,50\nS2,50\nS3,50\nControl,50\n":              nil,
		"Red Alder,11\nPin Oak,12\nBay Fir,12\nYew,12\n": nil,
		"Ash,11\nBay,12\nFir,11\n\nOak,11\n":             nil,
		"Ash,10\nBay,10\nFir,10\nOak,30\nYew,10\n":       nil,
		"P1,1\nP2,2\nP3,3\nP4,6\n":                       nil,
		"P1,1\nP2,2\nP3,3\nCoach,40\n":                   nil,
	} {
		var got []int
		for row, doubts := range stattest.Must(table.ReadSheet("Name,Paid\n"+rows, table.Hints{})).Doubts([]int{0}) {
			if slices.Contains(doubts, table.Total) {
				got = append(got, row.Line)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%.80q: totals on the lines %v, want %v", rows, got, want)
		}
	}
}
