// Package chart draws profiles and distributions, in the terminal and as pictures.
package chart

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/profile"
)

// bins holds counts by ranges of sizes or values, all equally wide.
type bins struct {
	low, width int64
	counts     []int64
}

// newBins uses at most limit bins for a profile that is not empty.
func newBins(p profile.Profile, limit int64) bins {
	span := p[len(p)-1].Size - p[0].Size
	b := bins{low: p[0].Size, width: span/limit + 1}
	b.counts = make([]int64, span/b.width+1)
	for _, e := range p {
		b.counts[(e.Size-b.low)/b.width] += e.Count
	}
	return b
}

func (b bins) start(i int) int64 { return b.low + int64(i)*b.width }

func (b bins) label(i int) string {
	if b.width == 1 {
		return strconv.FormatInt(b.start(i), 10)
	}
	return fmt.Sprintf("%d..%d", b.start(i), uint64(b.start(i))+uint64(b.width-1))
}

// histogramRows and plotBars are the most bins that are shown.
const histogramRows, plotBars = 40, 60

// Histogram writes a bar for each size, or for each range of sizes.
func Histogram(w io.Writer, p profile.Profile) error {
	if len(p) == 0 {
		return nil
	}
	_, err := io.WriteString(w, newBins(p, histogramRows).histogram("size", "count"))
	return err
}

func (b bins) histogram(labelName, countName string) string {
	const columns = 40
	tallest := slices.Max(b.counts)
	labelWidth, countWidth := max(len(labelName), len(b.label(len(b.counts)-1))), max(len(countName), len(strconv.FormatInt(tallest, 10)))
	var text strings.Builder
	fmt.Fprintf(&text, "%*s  %*s\n", labelWidth, labelName, countWidth, countName)
	for i, count := range b.counts {
		// Rounded up, so that every size that occurs shows.
		eighths := int(math.Ceil(float64(count) / float64(tallest) * 8 * columns))
		bar := strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
		text.WriteString(strings.TrimRight(fmt.Sprintf("%*s  %*d  %s", labelWidth, b.label(i), countWidth, count, bar), " ") + "\n")
	}
	return text.String()
}
