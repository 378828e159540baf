package manual

import (
	"reflect"
	"regexp"
	"strings"
	"testing"
)

// A block is a fenced block of a page.
type block struct {
	line           int
	language, text string
}

// A command is one call in a block of shell. A block of console also shows its output.
type command struct {
	text, output string
	shown        bool
}

var fence = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")

func blocks(page string) []block {
	var found []block
	for _, at := range fence.FindAllStringSubmatchIndex(page, -1) {
		found = append(found, block{1 + strings.Count(page[:at[0]], "\n"), page[at[2]:at[3]], page[at[4]:at[5]]})
	}
	return found
}

// commands cuts a block of sh or console into its calls. A call goes on in the next
// line after a backslash, or within single quotes.
func (b block) commands() []command {
	var found []command
	shown, unfinished := b.language == "console", false
	for line := range strings.Lines(b.text) {
		switch text, prompted := strings.CutPrefix(line, "$ "); {
		case unfinished:
			found[len(found)-1].text += line
		case prompted || !shown || found == nil:
			found = append(found, command{text: text, shown: shown})
		default:
			found[len(found)-1].output += line
		}
		call, _, _ := strings.Cut(found[len(found)-1].text, " # ")
		unfinished = strings.HasSuffix(call, "\\\n") || strings.Count(call, "'")%2 == 1
	}
	return found
}

func TestCommandsAreCutFromAPage(t *testing.T) {
	const page = "Text\n```sh\na # one's\nb \\\n  c\n```\n\n```console\n$ d 'e\nf'\nit's\n> g\n$ h\n```\n"
	got := map[int][]command{}
	for _, b := range blocks(page) {
		got[b.line] = b.commands()
	}
	want := map[int][]command{
		2: {{text: "a # one's\n"}, {text: "b \\\n  c\n"}},
		8: {{"d 'e\nf'\n", "it's\n> g\n", true}, {"h\n", "", true}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
