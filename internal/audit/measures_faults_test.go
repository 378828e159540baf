//go:build audit

package audit

import "testing"

func TestMeasuresPlantedFaults(t *testing.T) {
	plant(t, []fault{
		{
			"a block that opens under an arc crosses it", "partition/measure.go",
			"blocksUnder - (opened - from.opened)", "blocksUnder",
			"partition", "TestMeasuresMatchTheDefinition",
		},
		{
			"a merge keeps the narrower bins", "cmd/randgen/internal/measure/tally.go",
			"for t.width < other.width {", "for false {",
			"cmd/randgen/internal/measure", "TestTalliesAreBoundedAndMergeInAnyOrder",
		},
		{
			"--balanced sets no least size", "cmd/randgen/shape_class.go",
			"c.MinSize, c.MaxSize = least, most", "c.MaxSize = most",
			"cmd/randgen", "TestClassFlagsNameTheClass",
		},
	})
}
