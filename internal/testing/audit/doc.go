// Package audit holds the tests that rebuild the module: with planted faults,
// for other systems, and as a user installs it. They take minutes, so they have
// a build tag:
//
//	go test -tags audit ./internal/testing/audit
package audit
