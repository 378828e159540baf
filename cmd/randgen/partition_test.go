package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
)

func numbersOf[V int32 | int64](line string) (values []V) {
	if err := json.Unmarshal([]byte("["+strings.ReplaceAll(line, " ", ",")+"]"), &values); err != nil {
		panic(err)
	}
	return values
}

func blockSizes(values []int32) []int {
	sizes := make([]int, slices.Max(values)+1)
	for _, value := range values {
		sizes[value]++
	}
	return sizes
}

func TestClassFlagsNameTheClass(t *testing.T) {
	const roster = "partition --table testdata/input/roster.csv "
	for _, c := range []struct {
		command                 string
		n, k, least, most, want int
	}{
		{"partition -n 7 -k 3 --balanced", 7, 3, 2, 3, 105},
		{"partition -n 5 --block-size 3 --method rank", 5, 2, 2, 3, 10},
		{"partition -n 6 --min-size 2", 6, 0, 2, 6, 41},
		{"partition -n 5 --max-size 2 --method rank", 5, 0, 1, 2, 26},
		{roster + "-k 2 --balanced", 4, 2, 2, 2, 3},
		{"surjection -n 5 -k 3 --max-size 2", 5, 3, 1, 2, 90},
		{"surjection -n 5 --block-size 4 --min-size 2 --method rank", 5, 2, 2, 3, 20},
	} {
		named, format := strings.HasPrefix(c.command, "surjection"), " --format rgs"
		if named {
			format = " --base 0"
		}
		var members []string
		for values := range stattest.Tuples(c.n, max(c.k, c.n*(1-min(c.k, 1)))) {
			sizes := blockSizes(values)
			if (named || partition.Partition(values).Validate() == nil) && (c.k == 0 || len(sizes) == c.k) && slices.Min(sizes) >= c.least && slices.Max(sizes) <= c.most {
				members = append(members, strings.Trim(fmt.Sprint(values), "[]"))
			}
		}
		if len(members) != c.want {
			t.Fatalf("%s: brute force finds %d, want %d", c.command, len(members), c.want)
		}
		const each = 200
		lines := strings.Split(outputOf(t, fmt.Sprint(c.command, format, " --seed 1 --count ", stattest.Samples(each*c.want))), "\n")
		stattest.Uniform(t, members, each, func() (line string) {
			line, lines = lines[0], lines[1:]
			return line
		})
	}
}

func TestMeasuresAreOfTheSameSamples(t *testing.T) {
	for _, class := range []string{
		"-n 30", "-n 30 -k 7", "-n 30 --min-size 2", "-n 30 -k 7 --max-size 6", "--sizes 3,3,2,1", "--profile testdata/input/small.txt",
		"-n 30 --method rank", "-n 30 -k 7 --balanced --method rank", "-n 30 --method backbone", "-n 30 -k 7 --method backbone",
	} {
		command := "partition " + class + " --seed 3 --first 5 --count 40"
		var sizesWant, arcsWant strings.Builder
		for line := range strings.Lines(outputOf(t, command+" --format rgs")) {
			p := partition.Partition(numbersOf[int32](line))
			sizes, arcs, counts := blockSizes(p), stattest.Must(p.Arcs(t.Context())), map[int]int{}
			for _, size := range sizes {
				counts[size]++
			}
			fmt.Fprintln(&sizesWant, len(sizes), counts[1], slices.Max(sizes), slices.Min(sizes), counts[3])
			fmt.Fprintln(&arcsWant, arcs.Nestings, slices.Max(sizes), arcs.Crossings)
		}
		if outputOf(t, command+" --measure blocks,singletons,largest,smallest,size=3") != sizesWant.String() {
			t.Errorf("%s: the sizes differ", class)
		}
		if outputOf(t, command+" --measure nestings,largest,crossings") != arcsWant.String() {
			t.Errorf("%s: the arcs differ", class)
		}
	}
}

func TestSummaryPoolsTheRows(t *testing.T) {
	for _, command := range []string{
		"partition -n 20 --measure crossings --count 5000", "partition -n 1e18 --measure blocks --count 300",
		"profile -n 1e18 -k 999999999000000000 --measure singletons --count 3000",
	} {
		text := outputOf(t, command+" --seed 1 --summary --format json --jobs 1")
		if text != outputOf(t, command+" --seed 1 --summary --format json --jobs 7") {
			t.Errorf("%s: the summary depends on --jobs", command)
		}
		var got struct {
			Samples, Min, Max int64
			Mean              json.Number
			SD                float64
			Counts            [][2]int64
		}
		if err := json.Unmarshal([]byte(text), &got); err != nil {
			t.Fatal(err)
		}
		var pooled []int64
		for _, pair := range got.Counts {
			pooled = append(pooled, slices.Repeat(pair[:1], int(pair[1]))...)
		}
		rows := numbersOf[int64](strings.Join(strings.Fields(outputOf(t, command+" --seed 1")), " "))
		if slices.Sort(rows); !slices.Equal(pooled, rows) || got.Samples != int64(len(rows)) || got.Min != rows[0] || got.Max != rows[len(rows)-1] {
			t.Errorf("%s: the summary is not that of the rows", command)
		}
		// The distances from the stated mean are small enough for floating point.
		mean, _ := new(big.Rat).SetString(got.Mean.String())
		var sum, squares float64
		for _, value := range rows {
			distance, _ := new(big.Rat).Sub(big.NewRat(value, 1), mean).Float64()
			sum, squares = sum+distance, squares+distance*distance
		}
		n := float64(len(rows))
		if ratio := squares / (n - 1) / (got.SD * got.SD); max(sum, -sum)/n > 1e-8*got.SD || max(ratio, 1/ratio) > 1+1e-9 {
			t.Errorf("%s: the mean %s or the sd %v is wrong", command, got.Mean, got.SD)
		}
	}
}
