// Package bench holds the benchmarks of docs/internals/performance.md. Each runs randgen
// and its baseline in turns, and reports their ratio:
//
//	go test ./internal/testing/bench -bench .
package bench
