package stattest

import (
	"encoding/json"
	"errors"
	"iter"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

// Tuples yields every sequence of n values below k, in one reused slice. Tests
// filter it to list a class by brute force.
func Tuples(n, k int) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		tuple := make([]int32, n)
		for yield(tuple) {
			i := 0
			for ; i < n && int(tuple[i]) == k-1; i++ {
				tuple[i] = 0
			}
			if i == n {
				return
			}
			tuple[i]++
		}
	}
}

// Key returns a map key for a sequence of values from -1 to 74.
func Key[V int32 | int64](values []V) string {
	key := make([]byte, len(values))
	for i, v := range values {
		key[i] = byte('0' + v)
	}
	return string(key)
}

// Must returns value, and panics on an error that the test does not expect.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Err drops the value of a call that should fail.
func Err[T any](_ T, err error) error { return err }

// A Failure is an error with what it should wrap and, optionally, say.
type Failure struct {
	Err, Is error
	Says    string
}

// Errors checks a table of failures.
func Errors(t testing.TB, failures []Failure) {
	t.Helper()
	for i, f := range failures {
		if !errors.Is(f.Err, f.Is) || !strings.Contains(f.Err.Error(), f.Says) {
			t.Errorf("case %d: got %v, want %v that says %q", i, f.Err, f.Is, f.Says)
		}
	}
}

// Rows reads a JSON Lines file of reference values.
func Rows[Row any](t testing.TB, path string) []Row {
	t.Helper()
	file := Must(os.Open(path))
	defer file.Close()
	var rows []Row
	for decoder := json.NewDecoder(file); decoder.More(); {
		var row Row
		if err := decoder.Decode(&row); err != nil {
			t.Fatal(err)
		}
		rows = append(rows, row)
	}
	return rows
}

// A Counter counts the bits taken from a source.
type Counter struct {
	rand.Source
	Bits float64
}

// Uint64 returns the source's next word.
func (c *Counter) Uint64() uint64 {
	c.Bits += 64
	return c.Source.Uint64()
}

// Constant is a broken source that always returns itself.
type Constant uint64

// Uint64 returns c.
func (c Constant) Uint64() uint64 { return uint64(c) }
