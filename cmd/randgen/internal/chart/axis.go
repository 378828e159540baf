package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// maxLabels is how many labels an axis of a trend has room for.
const maxLabels = 10

// A scale says where a value lies on an axis. It replaces plot.LogScale, which makes
// room for the axis's label at the wrong place, and so squeezes the picture.
type scale struct{ logarithmic bool }

func (s scale) place(value float64) float64 {
	if s.logarithmic {
		return math.Log10(value)
	}
	return value
}

// fit makes an axis hold the values from low to high, with a margin.
func (s scale) fit(axis *plot.Axis, low, high float64) {
	margin := max(0.04*(high-low), 1e-6*high)
	if low == high {
		margin = max(1, 0.1*high)
	}
	marks := linearMarks
	if s.logarithmic {
		factor := max(math.Pow(high/low, 0.04), 1+1e-6)
		low, high, marks = low/factor, high*factor, logMarks
		axis.Label.Text += " (logarithmic)"
	} else {
		low, high = low-margin, high+margin
	}
	axis.Min, axis.Max, axis.Tick.Marker = s.place(low), s.place(high), s.ticks(marks(low, high))
}

// linearMarks returns the multiples of 1, 2 or 5 times a power of ten.
func linearMarks(low, high float64) []float64 {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/maxLabels)))
	for i := 0; (high-low)/step > maxLabels-2; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	var places []float64
	for i := max(math.Ceil(low/step), 0); i*step <= high; i++ {
		places = append(places, i*step)
	}
	return places
}

// logMarks returns powers of ten, and their doubles and halves where there is room.
func logMarks(low, high float64) []float64 {
	decades := math.Log10(high / low)
	factors, stride := []float64{1}, math.Ceil(decades/(maxLabels-2))
	if decades < 1 {
		return linearMarks(low, high)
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
	return places
}

// ticks labels values as the command line takes them: 0.25, 1000 or 1e18.
func (s scale) ticks(values []float64) (ticks plot.ConstantTicks) {
	for _, value := range values {
		near, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 9, 64), 64) // without the noise of the steps
		label := strconv.FormatFloat(near, 'f', -1, 64)
		if short := strconv.FormatFloat(near, 'e', -1, 64); near >= 1000 && values[len(values)-1] >= 1e6 {
			label = strings.NewReplacer("e+0", "e", "e+", "e").Replace(short)
		}
		ticks = append(ticks, plot.Tick{Value: s.place(value), Label: label})
	}
	return ticks
}
