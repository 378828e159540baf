package roster

import (
	"testing"

	"github.com/randgen-go/randgen/internal/text/table"
)

func FuzzApart(f *testing.F) {
	for _, text := range []string{"1, 2\n# note\n3;4\n", "\"1\"\t2\n", "sample,item,block\n0,1,a\n0,2,a\n1,1,b\n1,2,a\n", "block\n1\n", "block,item\n1,1\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d := Numbers(4, 1)
		sets, _ := d.readLines(text, "lines")
		if sheet, err := table.ReadSheet(text, table.Hints{HeaderLine: d.blockHeader(text)}); err == nil && sheet.Column("block") >= 0 {
			rounds, _ := d.readRounds(sheet, "rounds")
			sets = append(sets, rounds...)
		}
		for _, set := range sets {
			var seen [4]bool
			for _, element := range set {
				if seen[element] {
					t.Errorf("%v has an element twice", set)
				}
				seen[element] = true
			}
		}
	})
}
