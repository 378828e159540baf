package chart

import (
	"fmt"
	"image/color"
	"io"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/randgen-go/randgen/profile"
)

// Plot draws p with its expected counts over it. The format is "svg" or "png".
func Plot(w io.Writer, format, title string, p profile.Profile, expected Expectation) error {
	picture := plot.New()
	picture.Title.Text, picture.X.Label.Text, picture.Y.Label.Text = title, "size", "count"
	if len(p) > 0 {
		if err := addSeries(picture, newBins(p, plotBars), expected); err != nil {
			return err
		}
	}
	image, err := picture.WriterTo(20*vg.Centimeter, 12*vg.Centimeter, format)
	if err != nil {
		return err
	}
	_, err = image.WriteTo(w)
	return err
}

var (
	lineColour = color.RGBA{0xb0, 0x30, 0x20, 0xff}
	darkBlue   = color.RGBA{0x3a, 0x6e, 0xa5, 0xff}
	gridColour = color.Gray{0xe4}
)

func dashed(c color.Color) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: vg.Points(1), Dashes: []vg.Length{vg.Points(4), vg.Points(3)}}
}

func dot(c color.Color, radius float64) draw.GlyphStyle {
	return draw.GlyphStyle{Color: c, Shape: draw.CircleGlyph{}, Radius: vg.Points(radius)}
}

// inexact qualifies quartiles that were taken from ranges of some width.
func inexact(width int64) string {
	if width == 1 {
		return ""
	}
	return fmt.Sprintf(", to within %g", float64(width))
}

// addBars plots bins as offsets from the first, which a float64 holds exactly.
func addBars(picture *plot.Plot, b bins) *plotter.Histogram {
	bars := &plotter.Histogram{FillColor: color.RGBA{0x9e, 0xc5, 0xe8, 0xff}, LineStyle: plotter.DefaultLineStyle}
	bars.Color, bars.LineStyle.Width = color.White, vg.Points(0.5)
	for i, count := range b.counts {
		left := float64(b.start(i)-b.low) - 0.5
		bars.Bins = append(bars.Bins, plotter.HistogramBin{Min: left, Max: left + float64(b.width), Weight: float64(count)})
	}
	picture.Add(bars)
	picture.X.Tick.Marker, picture.Y.Tick.Marker = wholeTicks{b.low}, wholeTicks{}
	return bars
}

func addSeries(picture *plot.Plot, b bins, expected Expectation) error {
	bars := addBars(picture, b)
	var means plotter.XYs
	for i, bin := range bars.Bins {
		means = append(means, plotter.XY{X: bin.Min + float64(b.width)/2, Y: expected.over(b.start(i), b.width)})
	}
	line, points, err := plotter.NewLinePoints(means)
	if err != nil {
		return err
	}
	line.Color = lineColour
	points.Color, points.Radius = line.Color, vg.Points(1.5)
	picture.Add(line, points)
	picture.Legend.Add("sample", bars)
	picture.Legend.Add("expected", line, points)
	picture.Legend.Top = true
	picture.Y.Max *= 1.15 // room for the legend
	if b.width > 1 {
		picture.Y.Label.Text = fmt.Sprintf("count in %d sizes", b.width)
	}
	return nil
}

// wholeTicks marks round whole numbers on an axis whose 0 stands for origin.
type wholeTicks struct{ origin int64 }

func (t wholeTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	most := 8.0
	if t.origin > 1e9 { // the labels are long
		most = 4
	}
	step := int64(1)
	for i := 0; (high-low)/float64(step) > most && step < 2e18; i++ {
		step = nextRound(step, i)
	}
	for offset := (step - t.origin%step) % step; offset >= 0 && float64(offset) <= high; offset += step {
		label := sum(t.origin, offset)
		if t.origin == 0 && step >= 1e6 {
			label = strconv.FormatFloat(float64(offset), 'g', -1, 64)
		}
		ticks = append(ticks, plot.Tick{Value: float64(offset), Label: label})
	}
	return ticks
}

// A Panel shows one measure: [Bars] at one size, and a [Trend] over a sweep.
type Panel interface{ picture() *plot.Plot }

// MaxPanels is the number of panels that one picture can hold.
const MaxPanels = 24

// PlotPanels draws the panels under one title. The format is "svg" or "png".
func PlotPanels(w io.Writer, format, title string, panels []Panel) error {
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
		drawBesideLegend(panel.picture(), tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
	}
	_, err = image.WriteTo(w)
	return err
}

// drawBesideLegend puts the legend to the right of a picture, where it hides nothing.
func drawBesideLegend(picture *plot.Plot, c draw.Canvas) {
	legend := picture.Legend
	legend.Top, legend.Left, legend.YOffs, legend.Padding = true, true, -0.7*vg.Centimeter, vg.Points(2)
	legend.TextStyle.Font.Size = vg.Points(10)
	width := legend.Rectangle(c).Size().X
	picture.Legend = plot.NewLegend()
	picture.Draw(draw.Crop(c, 0, -1.1*width, 0, 0))
	legend.Draw(draw.Crop(c, c.Size().X-width, 0, 0, 0))
}
