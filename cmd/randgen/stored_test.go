package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

// The files in testdata/stored were written by releases, and never change.
func TestFilesOfVersion1StillOpen(t *testing.T) {
	read := func(name string) string { return string(stattest.Must(os.ReadFile("testdata/stored/" + name))) }
	for _, name := range []string{"profiles.txt", "profiles.csv", "profiles.json"} {
		var again strings.Builder
		for _, p := range stattest.Must(profile.ReadAll(strings.NewReader(read(name)))) {
			if err := p.WriteJSON(&again); err != nil {
				t.Fatal(err)
			}
		}
		if again.String() != read("profiles.json") {
			t.Errorf("%s reads as\n%s", name, again.String())
		}
	}
	for _, name := range []string{"dfa.json", "kinds.json"} {
		var again strings.Builder
		for _, a := range stattest.Must(dfa.ReadAllJSON(strings.NewReader(read(name)))) {
			if err := a.Write(&again, dfa.JSON); err != nil {
				t.Fatal(err)
			}
		}
		if again.String() != read(name) {
			t.Errorf("%s reads as\n%s", name, again.String())
		}
	}
}

// Each automaton is stored in every format that holds it, and reads as its JSON.
func TestFilesOfVersion2StillOpen(t *testing.T) {
	for _, entry := range stattest.Must(os.ReadDir("testdata/stored/v2")) {
		path := "testdata/stored/v2/" + entry.Name()
		stem, _, _ := strings.Cut(path, ".")
		want := string(stattest.Must(os.ReadFile(stem + ".json")))
		command := "convert " + path + " --format json"
		if filepath.Ext(path) == ".att" { // which has no names for its letters
			tokens := filepath.Join(t.TempDir(), "tokens")
			letters := stattest.Must(dfa.Read(strings.NewReader(want))).Alphabet
			if err := os.WriteFile(tokens, []byte(strings.Join(letters, "\n")), 0o666); err != nil {
				t.Fatal(err)
			}
			if len(letters) > 0 {
				command += " --tokens " + tokens
			}
		}
		if got := outputOf(t, command); got != want {
			t.Errorf("%s reads as\n%swant\n%s", path, got, want)
		}
	}
}
