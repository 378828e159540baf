package dot

import (
	"slices"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/format/model"
)

// splitFurther applies --split to the lines of a label.
func (g *graph) splitFurther(line int, lines []string) (texts []string) {
	if g.Split == "" {
		return lines
	}
	for _, text := range lines {
		texts = append(texts, g.shareOutput(g.splitLine(line, text))...)
	}
	return texts
}

func (g *graph) splitLine(line int, text string) []string {
	if !strings.Contains(text, g.Split) && trim(text) == "" || trim(text) == trim(g.Split) {
		return []string{text}
	}
	pieces := g.pieces(text, g.Split)
	for i := range pieces {
		switch pieces[i] = trim(pieces[i]); {
		case pieces[i] == "" && i < len(pieces)-1 && trim(g.Split) != "":
			g.Failf(line, "split at %q, the label %.40q has an empty part; write ε for epsilon", g.Split, text)
		case len(pieces) > 1 && len(pieces[i]) > 1 && strings.Count(pieces[i], "(") != strings.Count(pieces[i], ")"):
			g.Warnf(line, "the label %.40q is split at %q within brackets too, which gives %.40q", text, g.Split, pieces[i])
		}
	}
	return slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" })
}

// shareOutput reads "a, b/x" as "a/x, b/x".
func (g *graph) shareOutput(pieces []string) []string {
	first := slices.IndexFunc(pieces, func(piece string) bool { return strings.Index(piece, "/") > 0 })
	if first > 0 && g.mayBeMealy {
		_, output, _ := strings.Cut(pieces[first], "/")
		g.giveOutput(pieces[:first], output)
	}
	return pieces
}

// giveOutput appends an output to each input, within the memory that the source allows.
func (g *graph) giveOutput(inputs []string, output string) {
	g.sharedOutput = true
	g.Fail(g.Keep(float64(len(inputs)) * float64(len(output))))
	for i := 0; i < len(inputs) && g.Err() == nil; i++ {
		inputs[i] += "/" + output
	}
}

// warnOfSeveral warns if a transition looks like several, or like a set of letters.
func (g *graph) warnOfSeveral(line int, text, letter, output string) {
	const likeSeveral = "%.40q is read as one %s; if it is several, give --split %q"
	switch inLetter, inOutput := g.separator(letter), g.separatorAfterOutput(output); {
	case inOutput != "":
		g.Warnf(line, likeSeveral, text, "transition", inOutput)
	case inLetter != "":
		g.Warnf(line, likeSeveral, letter, "letter", inLetter)
	case looksLikeSet(letter):
		g.Warnf(line, "%.40q is read as one letter; if it stands for several, give each a line of the label", letter)
	case len(letter) > 1 && trim(letter) != letter:
		g.Warnf(line, "the letter %.40q is read with its outer spaces; --split drops them", letter)
	}
}

// separator returns what seems to part several letters in one, or "".
func (g *graph) separator(letter string) string {
	if separator := model.ListSeparator(letter); separator != "" && (separator != "/" || !g.KindGiven) {
		return separator
	}
	outer := outsideBrackets(letter)
	for _, separator := range [...]string{",", "，", "、", ";", "|", " or "} {
		if strings.Index(outer, separator) > 0 {
			return trim(separator)
		}
	}
	for _, separator := range [...]string{" ", "+"} { // only between letters of other edges
		if first, rest, found := strings.Cut(letter, separator); found && g.HasLetter(trim(first)) && g.HasLetter(trim(rest)) {
			return separator
		}
	}
	return ""
}

// beginsList reports whether a letter is another of the file, a comma and more.
func (g *graph) beginsList(letter string) bool {
	first, rest, _ := strings.Cut(letter, ",")
	return rest != "" && g.HasLetter(first)
}

// separatorAfterOutput returns what seems to part an output from a further
// transition, as in "x, b/y", or "".
func (g *graph) separatorAfterOutput(output string) string {
	before, after, found := strings.Cut(outsideBrackets(output), "/")
	if !found {
		return ""
	}
	if i := strings.LastIndexAny(before, ",;|"); i >= 0 {
		return before[i : i+1]
	}
	space := strings.LastIndexByte(trim(before), ' ')
	if input := trim(before)[space+1:]; space >= 0 && (len(input) == 1 || g.HasLetter(input) || !strings.HasPrefix(after, " ")) {
		return " "
	}
	return ""
}

// outsideBrackets returns a text without what stands between brackets.
func outsideBrackets(text string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch r {
		case '(', '[', '{', '<':
			depth++
		case ')', ']', '}', '>':
			depth = max(depth-1, 0)
		default:
			if depth > 0 {
				return -1
			}
		}
		return r
	}, text)
}

// looksLikeSet reports whether a letter is a range, a class, a formula, or a word for
// all other letters.
func looksLikeSet(letter string) bool {
	if slices.ContainsFunc([]string{"-", "–", "…", "...", ".."}, func(dash string) bool { return isRanges(letter, dash) }) {
		return true
	}
	switch ends := letter[:1] + letter[len(letter)-1:]; {
	case ends == "[]" && len(letter) > 3, (ends == "{}" || ends == "()") && strings.ContainsAny(letter, ",|"):
		return true
	case strings.HasPrefix(letter, "Σ") && len(letter) > len("Σ"), strings.Contains(letter, " & "), strings.Contains(letter, "&&"), strings.ContainsAny(letter, "¬∧∨∪"):
		return true
	}
	return slices.Contains([]string{"Σ", "∑", "any", "else", "other", "others", "otherwise"}, letter)
}

// isRanges reports whether a text is like a-z, 'a'-'z' or a-z0-9.
func isRanges(text, dash string) bool {
	dashes := strings.Count(text, dash)
	i := 0
	for part := range strings.SplitSeq(text, dash) {
		ends := min(i, 1) + min(dashes-i, 1) // of the range before, and of the one after
		for _, r := range part {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				ends--
			} else if r != ' ' && r != '\'' {
				return false
			}
		}
		if i++; ends != 0 {
			return false
		}
	}
	return dashes > 0
}
