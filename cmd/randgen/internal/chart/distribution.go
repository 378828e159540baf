package chart

import (
	"fmt"
	"image/color"
	"io"
	"math/big"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Distribution says how many samples had each value of a measure.
type Distribution struct {
	Name  string
	Width int64 // a power of ten: a bar is for so many values, from its own on
	Bars  []Bar // ascending, with no value below 0
}

// A Bar is one count of a [Distribution].
type Bar struct{ Value, Count int64 }

// bins returns at most limit bins that start at round numbers. d is not empty.
func (d Distribution) bins(limit int64) bins {
	first, last, width := d.Bars[0].Value, d.Bars[len(d.Bars)-1].Value, d.Width
	for i := 0; last/width-first/width >= limit; i++ {
		width = nextRound(width, i)
	}
	b := bins{low: first - first%width, width: width, counts: make([]int64, last/width-first/width+1)}
	for _, bar := range d.Bars {
		b.counts[(bar.Value-b.low)/width] += bar.Count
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
	if len(d.Bars) == 0 {
		return ""
	}
	return d.bins(histogramRows).histogram(d.Name, "samples")
}

// A Panel is a distribution that is not empty, with a line of text above it.
type Panel struct {
	Distribution
	Caption string
	Mean    *big.Rat
}

// MaxPanels is the number of panels that one picture can hold.
const MaxPanels = 24

// PlotDistributions draws the panels under one title. The format is "svg" or "png".
func PlotDistributions(w io.Writer, format, title string, panels []Panel) error {
	const margin, heading = 0.4 * vg.Centimeter, 0.9 * vg.Centimeter
	tiles := draw.Tiles{Cols: 1, PadTop: heading + margin, PadBottom: margin, PadLeft: margin, PadRight: 2 * margin, PadX: 2 * margin, PadY: 2 * margin}
	if len(panels) > 3 {
		tiles.Cols = 2
	}
	tiles.Rows = (len(panels) + tiles.Cols - 1) / tiles.Cols
	width, height := vg.Length(tiles.Cols)*20*vg.Centimeter, vg.Length(4+8*tiles.Rows)*vg.Centimeter
	image, err := draw.NewFormattedCanvas(width, height, format)
	if err != nil {
		return err
	}
	canvas, background := draw.New(image), plot.New()
	background.HideAxes()
	background.Draw(canvas)
	style := background.Title.TextStyle
	style.Font.Size = vg.Points(14)
	canvas.FillText(style, vg.Point{X: width / 2, Y: height - margin}, title)
	for i, panel := range panels {
		picture, err := panel.picture()
		if err != nil {
			return err
		}
		picture.Draw(tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
	}
	_, err = image.WriteTo(w)
	return err
}

func (p Panel) picture() (*plot.Plot, error) {
	picture, b := plot.New(), p.bins(plotBars)
	picture.Title.Text, picture.X.Label.Text, picture.Y.Label.Text = p.Caption, p.Name, "samples"
	if b.width > 1 {
		picture.Y.Label.Text = fmt.Sprintf("samples in a range of %d", b.width)
	}
	// A dark outline shows even one sample among millions, and so must not be drawn for none.
	bars := addBars(picture, b)
	bars.Color = color.RGBA{0x3a, 0x6e, 0xa5, 0xff}
	bars.Bins = slices.DeleteFunc(bars.Bins, func(bin plotter.HistogramBin) bool { return bin.Weight == 0 })
	at, _ := new(big.Rat).Sub(p.Mean, big.NewRat(b.low, 1)).Float64()
	mean, err := plotter.NewLine(plotter.XYs{{X: at}, {X: at, Y: 1.05 * picture.Y.Max}})
	if err != nil {
		return nil, err
	}
	mean.Color, mean.Dashes = lineColour, []vg.Length{vg.Points(4), vg.Points(3)}
	picture.Add(mean)
	picture.Legend.Add("mean", mean)
	picture.Legend.Top = true
	picture.Y.Max *= 1.1 // room for the legend
	return picture, nil
}
