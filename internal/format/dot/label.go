package dot

import (
	"html"
	"regexp"
	"strings"
)

// unescape undoes the escapes of a string, with newline for those that end a line.
func unescape(text, newline string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' || i+1 == len(text) {
			plain.WriteByte(text[i])
			continue
		}
		switch i++; text[i] {
		case '\n': // a long line goes on
		case '"', '\\':
			plain.WriteByte(text[i])
		case 'n', 'l', 'r':
			plain.WriteString(newline)
		default:
			plain.WriteString(text[i-1 : i+1])
		}
	}
	return plain.String()
}

var (
	lineBreak = regexp.MustCompile(`(?i)<br\b[^>]*>`)
	rowEnd    = regexp.MustCompile(`(?i)<br\b[^>]*>|</tr\s*>`)
	tag       = regexp.MustCompile(`<[^>]*>`)
	escaper   = strings.NewReplacer(`\`, `\\`, "\n", `\n`)
)

// markupLines returns the text in each line or table row of an HTML label.
func markupLines(markup string) (lines []string) {
	for _, line := range rowEnd.Split(markup, -1) {
		if line = strings.Join(strings.Fields(html.UnescapeString(tag.ReplaceAllString(line, ""))), " "); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// markupToLabel turns the HTML label of an edge into a plain one. In
// <in1 | in2<br/>out>, several inputs share an output.
func (g *graph) markupToLabel(markup string) string {
	lines := markupLines(markup)
	if len(lines) == 2 && !strings.Contains(lines[0], "/") && lineBreak.MatchString(markup) {
		inputs, output := strings.Split(lines[0], " | "), lines[1]
		if g.Fail(g.Need(4 * float64(len(inputs)) * float64(len(output)))); g.Err() != nil {
			return ""
		}
		lines = inputs
		for i := range lines {
			lines[i] += "/" + output
		}
	}
	return escaper.Replace(strings.Join(lines, "\n"))
}

// text returns the label of a node, and false if it has none but its identifier.
func (n *node) text() (string, bool) {
	switch {
	case n.labelClass == end || n.label == `\N`:
		return "", false
	case n.labelClass == markup:
		return strings.Join(markupLines(n.label), "\n"), true
	}
	return unescape(n.label, "\n"), true
}
