package dot

import "strings"

// markupLines returns the text in each line or table row of an HTML label, with a
// space between cells. It also reports whether a <br/> ends one of them.
func markupLines(markup string) (lines []string, hasBreak bool) {
	var cells []string
	var text strings.Builder
	endCell := func() {
		if cell := strings.TrimSpace(decodeEntities(text.String())); cell != "" {
			cells = append(cells, cell)
		}
		text.Reset()
	}
	endLine := func() {
		if endCell(); len(cells) > 0 {
			lines, cells = append(lines, strings.Join(cells, " ")), cells[:0]
		}
	}
	for markup != "" {
		var before, name string
		before, name, markup = cutTag(markup)
		for _, c := range []byte(before) {
			if c >= ' ' { // Graphviz draws neither tabs nor the ends of lines
				text.WriteByte(c)
			}
		}
		switch name {
		case "/td":
			endCell()
		case "br", "/tr":
			endLine()
			hasBreak = hasBreak || name == "br"
		}
	}
	endLine()
	return lines, hasBreak
}

// cutTag splits a text at its first tag, and returns the tag's name in small letters.
// A comment is a tag without a name.
func cutTag(markup string) (before, name, after string) {
	before, after, _ = strings.Cut(markup, "<")
	if comment, ok := strings.CutPrefix(after, "!--"); ok {
		_, after, _ = strings.Cut(comment, "-->")
		return before, "", after
	}
	name, after, _ = strings.Cut(after, ">")
	if end := strings.IndexAny(name, " \t\n"); end >= 0 {
		name = name[:end]
	}
	return before, strings.ToLower(strings.TrimSuffix(name, "/")), after
}
