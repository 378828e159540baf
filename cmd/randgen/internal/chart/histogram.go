// Package chart draws profiles and distributions, in the terminal and as pictures.
package chart

import (
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/randgen-go/randgen/experiment"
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
	return fmt.Sprintf("%d..%s", b.start(i), sum(b.start(i), b.width-1))
}

// sum writes the sum of two numbers from 0 up, which may pass 2^63.
func sum(a, b int64) string { return strconv.FormatUint(uint64(a)+uint64(b), 10) }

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

// A Distribution says how many samples had each value of a measure. None is below 0.
type Distribution experiment.Result

// bins returns at most limit bins that start at round numbers. d is not empty.
func (d Distribution) bins(limit int64) bins {
	first, last, width := d.Counts[0].Value, d.Counts[len(d.Counts)-1].Value, d.Width
	for i := 0; last/width-first/width >= limit; i++ {
		width = nextRound(width, i)
	}
	b := bins{low: first - first%width, width: width, counts: make([]int64, last/width-first/width+1)}
	for _, bar := range d.Counts {
		b.counts[(bar.Value-b.low)/width] += bar.Samples
	}
	return b
}

// nextRound returns the number after the i-th of 1, 2, 5, 10, 20, ...
func nextRound(number int64, i int) int64 {
	if i%3 == 1 {
		return number / 2 * 5
	}
	return 2 * number
}

// Histogram returns a line for each value, or for each range of values.
func (d Distribution) Histogram() string {
	if len(d.Counts) == 0 {
		return ""
	}
	return d.bins(histogramRows).histogram(d.Measure, "samples")
}

// Bars show a distribution that is not empty, with a line of text above it.
type Bars struct {
	Distribution
	Caption string
}

func (p Bars) picture() *plot.Plot {
	picture, b := plot.New(), p.bins(plotBars)
	picture.Title.Text, picture.X.Label.Text, picture.Y.Label.Text = p.Caption, p.Measure, "samples"
	if b.width > 1 {
		picture.Y.Label.Text = fmt.Sprintf("samples in a range of %d", b.width)
	}
	// A dark outline shows even one sample among millions, and so must not be drawn for none.
	bars := addBars(picture, b)
	bars.Color = darkBlue
	bars.Bins = slices.DeleteFunc(bars.Bins, func(bin plotter.HistogramBin) bool { return bin.Weight == 0 })
	tallest := picture.Y.Max
	at, _ := new(big.Rat).Sub(p.Mean, big.NewRat(b.low, 1)).Float64()
	mean := &plotter.Line{XYs: plotter.XYs{{X: at}, {X: at, Y: 1.03 * tallest}}, LineStyle: dashed(lineColour)}
	q1, q3, height := float64(p.Q1-b.low), float64(p.Q3-b.low), 1.07*tallest
	span := &plotter.Line{XYs: plotter.XYs{{X: q1, Y: height}, {X: q3, Y: height}}, LineStyle: draw.LineStyle{Color: bars.FillColor, Width: vg.Points(6)}}
	median := &plotter.Scatter{XYs: plotter.XYs{{X: float64(p.Median - b.low), Y: height}}, GlyphStyle: dot(darkBlue, 3)}
	picture.Add(mean, span, median)
	picture.Y.Max = 1.13 * tallest
	picture.Legend.Add("mean", mean)
	picture.Legend.Add("median", median)
	picture.Legend.Add("q1 to q3"+inexact(p.Width), span)
	return picture
}
