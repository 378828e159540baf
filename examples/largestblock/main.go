// Largestblock measures the largest block of a uniform set partition, from a
// thousand elements to 10^18, and compares it with theory.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/profile"
)

const samples = 400

func main() {
	fmt.Println("   n  measured      theory")
	for exponent := 3; exponent <= 18; exponent += 3 {
		n := math.Pow10(exponent)
		mean, standardError, err := measure(int64(n))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%4s  %5.2f ± %.2f  %6.2f\n", fmt.Sprint("1e", exponent), mean, standardError, theory(n))
	}
}

// measure needs only the block sizes, so it never draws the partition itself.
func measure(n int64) (mean, standardError float64, err error) {
	sampler, err := profile.NewPartitionSampler(n)
	if err != nil {
		return 0, 0, err
	}
	largest := make([]float64, samples)
	for i := range largest {
		p, err := sampler.Sample(context.Background(), randgen.NewSource(1, uint64(i)))
		if err != nil {
			return 0, 0, err
		}
		largest[i] = float64(p.Largest())
	}
	mean, deviation := stat.MeanStdDev(largest, nil)
	return mean, stat.StdErr(deviation, samples), nil
}

// theory returns the mean of the largest block in the limit where the numbers of
// blocks of size j are independent and Poisson with mean w^j/j!, for w e^w = n.
func theory(n float64) (mean float64) {
	w := 1.0
	for range 100 {
		w = math.Log(n / w)
	}
	atLeast := 0.0 // the expected number of blocks of size j or more
	for j := 300.0; j >= 1; j-- {
		logFactorial, _ := math.Lgamma(j + 1)
		atLeast += math.Exp(j*math.Log(w) - logFactorial)
		mean += 1 - math.Exp(-atLeast)
	}
	return mean
}
