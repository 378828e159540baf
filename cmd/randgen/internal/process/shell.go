package process

import (
	"regexp"
	"slices"
	"strings"
)

// plainWord matches what a shell takes as it stands.
var plainWord = regexp.MustCompile(`^([\w./:,@%+-][\w./:,@%+=-]*|\{[12]?\})$`)

// ForShell returns words as a line that a POSIX shell splits into the same.
func ForShell(words []string) string {
	quoted := slices.Clone(words)
	for i, word := range words {
		if !plainWord.MatchString(word) || i == 0 && strings.Contains(word, "=") {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Line returns the line for a shell that runs the program on a file.
func (p Program) Line(file string) string {
	if p.TakesFile() {
		return ForShell(p.withFiles(file))
	}
	return ForShell(p.Args) + " < " + ForShell([]string{file})
}

// withFiles returns Args with a file for each placeholder.
func (p Program) withFiles(files ...string) []string {
	args := slices.Clone(p.Args)
	for i := 1; i < len(args); i++ {
		if input := p.inputOf(args[i]); input >= 0 && input < len(files) {
			args[i] = files[input]
		}
	}
	return args
}
