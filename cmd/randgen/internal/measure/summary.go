package measure

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A summary describes the values of one measure.
type summary struct {
	chart.Distribution
	samples, min, max int64
	mean              *big.Rat // nil without a sample
	sd, stderr        float64  // NaN without two
}

func (t *tally) summary(name string, exact bool) summary {
	s := summary{samples: t.samples, min: t.min, max: t.max, sd: math.NaN(), stderr: math.NaN()}
	s.Distribution = chart.Distribution{Name: name, Width: max(t.width, 1), Bars: make([]chart.Bar, 0, len(t.counts))}
	for value, count := range t.counts {
		s.Bars = append(s.Bars, chart.Bar{Value: value, Count: count})
	}
	slices.SortFunc(s.Bars, func(a, b chart.Bar) int { return cmp.Compare(a.Value, b.Value) })
	n, sum := big.NewInt(t.samples), t.sum.big()
	if t.samples > 0 {
		s.mean = new(big.Rat).SetFrac(sum, n)
	}
	if exact && t.samples > 0 {
		spread := new(big.Int).Mul(n, t.squares.big())
		variance, _ := new(big.Rat).SetFrac(spread.Sub(spread, sum.Mul(sum, sum)), n.Mul(n, n)).Float64()
		s.sd, s.stderr = math.Sqrt(variance), 0
	} else if t.samples > 1 { // in floating point, the squares of values near 10^18 would cancel
		spread := new(big.Int).Mul(n, t.squares.big())
		spread.Sub(spread, sum.Mul(sum, sum))
		variance, _ := new(big.Rat).SetFrac(spread, n.Mul(n, big.NewInt(t.samples-1))).Float64()
		s.sd, s.stderr = math.Sqrt(variance), math.Sqrt(variance/float64(t.samples))
	}
	return s
}

// fields returns the mean, sd, stderr, min and max in full, or missing for those
// that too few samples leave open.
func (s summary) fields(missing string) []string {
	fields := slices.Repeat([]string{missing}, 5)
	if !math.IsNaN(s.sd) {
		fields[1], fields[2] = strconv.FormatFloat(s.sd, 'f', -1, 64), strconv.FormatFloat(s.stderr, 'f', -1, 64)
	}
	if s.samples > 0 {
		mean, _ := s.mean.Float64()
		if fields[0] = strconv.FormatFloat(mean, 'f', -1, 64); mean > 1e9 { // a float64 has too few digits
			fields[0] = strings.TrimSuffix(strings.TrimRight(s.mean.FloatString(9), "0"), ".")
		}
		fields[3], fields[4] = strconv.FormatInt(s.min, 10), strconv.FormatInt(s.max, 10)
	}
	return fields
}

// caption rounds the numbers to two digits of the standard error.
func (s summary) caption() string {
	switch samples := fmt.Sprint(s.samples, " samples"); {
	case s.samples == 0:
		return "no samples"
	case s.samples == 1:
		return fmt.Sprint("1 sample, with the value ", s.min)
	case s.min == s.max:
		return fmt.Sprint(samples, ", all with the value ", s.min)
	case s.stderr == 0:
		places := placesFor(s.sd) + 1
		return fmt.Sprintf("%s, mean %s, no sampling error, sd %.*f", samples, s.mean.FloatString(places+1), places, s.sd)
	default:
		places := placesFor(s.stderr)
		return fmt.Sprintf("%s, mean %s ± %.*f, sd %.*f", samples, s.mean.FloatString(places), places, s.stderr, places, s.sd)
	}
}

// placesFor returns the decimal places that show two digits of a positive number.
func placesFor(number float64) (places int) {
	for ; number < 10; number *= 10 {
		places++
	}
	return places
}

func writeSummaries(out io.Writer, format string, summaries []summary) error {
	w := emit.NewWriter(out)
	if format == "csv" {
		w.Text("measure,samples,mean,sd,stderr,min,max\n")
	}
	for i, s := range summaries {
		switch format {
		case "csv":
			w.Text(s.Name).Byte(',').Int(s.samples).Byte(',').Text(strings.Join(s.fields(""), ",")).Byte('\n')
		case "json":
			s.writeJSON(w)
		default:
			if w.Text("\n"[:min(i, 1)]).Text(s.Name).Text(": ").Text(s.caption()); s.min < s.max {
				w.Text(", min ").Int(s.min).Text(", max ").Int(s.max)
			}
			w.Byte('\n').Text(s.Histogram())
		}
	}
	return w.Flush()
}

func (s summary) writeJSON(w *emit.Writer) {
	w.Text(`{"measure":`).Quoted(s.Name).Text(`,"samples":`).Int(s.samples)
	for i, field := range s.fields("null") {
		w.Text([]string{`,"mean":`, `,"sd":`, `,"stderr":`, `,"min":`, `,"max":`}[i]).Text(field)
	}
	if s.Width > 1 {
		w.Text(`,"bin_width":`).Int(s.Width)
	}
	w.Text(`,"counts":[`)
	for i, bar := range s.Bars {
		w.Text(","[:min(i, 1)]).Byte('[').Int(bar.Value).Byte(',').Int(bar.Count).Byte(']')
	}
	w.Text("]}\n")
}

func plot(w io.Writer, format, title string, summaries []summary) error {
	panels := make([]chart.Panel, len(summaries))
	for i, s := range summaries {
		panels[i] = chart.Panel{Distribution: s.Distribution, Caption: s.caption(), Mean: s.mean}
	}
	return chart.PlotDistributions(w, format, title, panels)
}
