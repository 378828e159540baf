// Package planted measures package dfatest on minimisers, equivalence checkers and
// products that each have one bug. It has only tests and benchmarks:
//
//	go test ./internal/testing/bench/planted -run '^$' -bench . -benchtime 1x -timeout 0
package planted
