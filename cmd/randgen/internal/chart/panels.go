package chart

import (
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Panel shows one measure: [Bars] at one size, and a [Trend] over a sweep.
type Panel interface{ picture() (*plot.Plot, error) }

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
		picture, err := panel.picture()
		if err != nil {
			return err
		}
		picture.Draw(tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
	}
	_, err = image.WriteTo(w)
	return err
}
