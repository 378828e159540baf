// Package tooltest runs other programs from tests.
package tooltest

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Need skips the test on a machine without the program, except in CI, where it fails.
func Need(t testing.TB, program string) {
	t.Helper()
	switch _, err := exec.LookPath(program); {
	case err == nil:
	case os.Getenv("CI") != "":
		t.Fatal(err)
	default:
		t.Skip(err)
	}
}

// Run returns what a program prints for the given input.
func Run(t testing.TB, input, program string, args ...string) string {
	t.Helper()
	Need(t, program)
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), t.Output()
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%.2000s", program, err, output)
	}
	return string(output)
}
