package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// maxLabels is how many labels an axis of a trend has room for.
const maxLabels = 10

// fitAxis makes an axis hold the values, with a margin.
func fitAxis(axis *plot.Axis, values []float64, logarithmic bool) {
	low, high := slices.Min(values), slices.Max(values)
	axis.Tick.Marker = plot.TickerFunc(linearTicks)
	if logarithmic {
		margin := max(math.Pow(high/low, 0.04), 1+1e-6)
		axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = low/margin, high*margin, plot.LogScale{}, plot.TickerFunc(logTicks)
		axis.Label.Text += " (logarithmic)"
		return
	}
	margin := max(0.04*(high-low), 1e-6*high)
	if low == high {
		margin = max(1, 0.1*high)
	}
	axis.Min, axis.Max = low-margin, high+margin
}

// linearTicks marks the multiples of 1, 2 or 5 times a power of ten.
func linearTicks(low, high float64) []plot.Tick {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/maxLabels)))
	for i := 0; (high-low)/step > maxLabels-2; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	var places []float64
	for i := max(math.Ceil(low/step), 0); i*step <= high; i++ {
		places = append(places, i*step)
	}
	return ticksAt(places)
}

// logTicks marks powers of ten, and their doubles and halves where there is room.
func logTicks(low, high float64) []plot.Tick {
	decades := math.Log10(high / low)
	factors, stride := []float64{1}, math.Ceil(decades/(maxLabels-2))
	if decades < 1 {
		return linearTicks(low, high)
	} else if decades < 3 {
		factors = []float64{1, 2, 5}
	}
	var places []float64
	for power := stride * math.Floor(math.Log10(low)/stride); power <= math.Log10(high); power += stride {
		for _, factor := range factors {
			if place := factor * math.Pow(10, power); low <= place && place <= high {
				places = append(places, place)
			}
		}
	}
	return ticksAt(places)
}

// ticksAt labels places as the command line takes them: 0.25, 1000 or 1e18.
func ticksAt(places []float64) (ticks plot.ConstantTicks) {
	for _, place := range places {
		near, _ := strconv.ParseFloat(strconv.FormatFloat(place, 'e', 9, 64), 64) // without the noise of the steps
		label := strconv.FormatFloat(near, 'f', -1, 64)
		if short := strconv.FormatFloat(near, 'e', -1, 64); near >= 1000 && places[len(places)-1] >= 1e6 {
			label = strings.NewReplacer("e+0", "e", "e+", "e").Replace(short)
		}
		ticks = append(ticks, plot.Tick{Value: place, Label: label})
	}
	return ticks
}
