package walk

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen/internal/base/runes"
)

// Edit returns a draft after one edit of a token or a character or, now and then, two. Most
// are close to its focus. The result may still be in the language.
func (w *Walker) Edit(d Draft) string {
	text := w.edit(d.Text, d.Focus)
	if w.Below(8) == 0 {
		text = w.edit(text, d.Focus)
	}
	return text
}

func (w *Walker) edit(text string, focus int) string {
	cuts := w.Cuts(text, w.Below(2) == 0)
	i := w.Below(len(cuts))
	if w.Below(4) > 0 {
		near, _ := slices.BinarySearch(cuts, focus)
		i = min(max(near+w.Below(4)-1, 0), len(cuts)-1)
	}
	cut := func(i int) int { return cuts[min(i, len(cuts)-1)] }
	head, piece, tail := text[:cut(i)], text[cut(i):cut(i+1)], text[cut(i+1):]
	switch w.Below(12) {
	case 0, 1:
		return head + tail
	case 2:
		return w.join(head, piece, piece, tail)
	case 3:
		return w.join(head, text[cut(i+1):cut(i+2)], piece, text[cut(i+2):])
	case 4:
		return text[:cut(max(len(cuts)-2-w.Below(3), 0))]
	case 5:
		return head + w.neighbour(piece) + tail
	case 6, 7, 8:
		return w.join(head, w.stranger(), tail)
	}
	return w.join(head, w.stranger(), piece, tail)
}

// join puts texts together. Where a grammar parts its tokens, it mostly does too.
func (w *Walker) join(texts ...string) string {
	if w.graph.Space == nil && w.graph.Gap == nil || w.Below(4) == 0 {
		return strings.Join(texts, "")
	}
	var joined string
	for _, text := range texts {
		if joined != "" && text != "" && isWordy(joined[len(joined)-1]) && isWordy(text[0]) {
			joined += " "
		}
		joined += text
	}
	return joined
}

// Cuts returns the offsets that part a text into characters or into tokens, from 0 to its
// length. Without a lexer, a token is a run of letters and digits or of one sign.
func (w *Walker) Cuts(text string, intoTokens bool) []int {
	cuts := []int{0}
	if intoTokens && w.graph.Lexer != nil {
		w.symbols = w.graph.Symbols(w.symbols[:0], text)
		for _, s := range w.symbols {
			cuts = append(cuts, int(s.Start))
		}
		return slices.Compact(append(cuts, len(text)))
	}
	for i := 1; i < len(text); i++ {
		a, b := text[i-1], text[i]
		continues := intoTokens && (a == b || isWordy(a) && isWordy(b) || b == ' ' && w.graph.Space != nil)
		if (w.graph.Bytes || utf8.RuneStart(b)) && !continues {
			cuts = append(cuts, i)
		}
	}
	return slices.Compact(append(cuts, len(text)))
}

func isWordy(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' }

// oddities holds characters that parsers have code for, although grammars seldom name them.
var oddities = []rune("\x00\t\n\n\r  \x7f\"'\\é")

var printable = newPalette(runes.Set{{First: ' ', Last: '~'}}, false)

// stranger returns something to insert.
func (w *Walker) stranger() string {
	var c rune
	switch kind := w.Below(8); {
	case kind < 4 && len(w.literals) > 0:
		return w.literals[w.Below(len(w.literals))]
	case kind < 5 && len(w.borders) > 0:
		c = w.borders[w.Below(len(w.borders))]
	case kind < 7:
		c = oddities[w.Below(len(oddities))]
	default:
		c = printable.draw(w.pcg.Uint64(), false)
	}
	return string(w.graph.Append(nil, c))
}

// neighbour returns a piece whose last character has the other case, or is one more or less.
func (w *Walker) neighbour(piece string) string {
	c, size := utf8.DecodeLastRuneInString(piece)
	if w.graph.Bytes && piece != "" {
		c, size = rune(piece[len(piece)-1]), 1
	}
	c = [...]rune{c - 1, c + 1, c ^ 0x20}[w.Below(3)]
	if piece == "" || !w.graph.Characters().Has(c) {
		return w.stranger()
	}
	return string(w.graph.Append([]byte(piece[:len(piece)-size]), c))
}
