package dfatest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/nfa"
)

// A term is a pattern as it is written. Package regexp/syntax has no such tree: it
// simplifies away the odd forms that compilers get wrong.
type term struct {
	form        form
	letters     []int32 // of a set, ascending
	least, most int     // of a repeat; most is endless or at least least
	parts       []*term // one for a repeat, and two for a row or a choice
}

// A form is a kind of term. The simpler come first.
type form byte

const (
	formLetter form = iota
	formEmpty
	formRow
	formChoice
	formSign // a repeat written as *, + or ?
	formClass
	formCount // a repeat written with braces
	formDot
	formExcept
)

const endless = -1

// all yields t and the terms within it, each before its parts.
func (t *term) all() []*term {
	list := []*term{t}
	for _, part := range t.parts {
		list = append(list, part.all()...)
	}
	return list
}

// leaves counts the letters, classes and empty words that are written in t.
func (t *term) leaves() int {
	return countFunc(t.all(), func(t *term) bool { return t.parts == nil })
}

// sign returns the character of the syntax that t needs, or "".
func (t *term) sign() string {
	if t.form == formSign {
		return map[[2]int]string{{0, endless}: "*", {1, endless}: "+", {0, 1}: "?"}[[2]int{t.least, t.most}]
	}
	return [...]string{formEmpty: "(", formChoice: "|", formClass: "[", formCount: "{", formDot: ".", formExcept: "^"}[t.form]
}

// text writes t with the letters of a.
func (t *term) text(a *nfa.Automaton) string {
	grouped := func(part *term, forms ...form) string {
		if slices.Contains(forms, part.form) {
			return "(" + part.text(a) + ")"
		}
		return part.text(a)
	}
	switch t.form {
	case formLetter:
		return regexp.QuoteMeta(a.Letter(int(t.letters[0])))
	case formEmpty:
		return "()"
	case formDot:
		return "."
	case formClass:
		return "[" + classText(a, t.letters) + "]"
	case formExcept:
		return "[^" + classText(a, t.letters) + "]"
	case formRow:
		return grouped(t.parts[0], formChoice) + grouped(t.parts[1], formChoice)
	case formChoice:
		if t.parts[1].form == formEmpty { // and on the left it is written out
			return t.parts[0].text(a) + "|"
		}
		return t.parts[0].text(a) + "|" + t.parts[1].text(a)
	}
	switch body := grouped(t.parts[0], formRow, formChoice, formSign, formCount); {
	case t.form == formSign:
		return body + t.sign()
	case t.most == endless:
		return fmt.Sprintf("%s{%d,}", body, t.least)
	case t.most == t.least:
		return fmt.Sprintf("%s{%d}", body, t.least)
	default:
		return fmt.Sprintf("%s{%d,%d}", body, t.least, t.most)
	}
}

// classText writes three characters in a row, or more, as a range.
func classText(a *nfa.Automaton, letters []int32) string {
	var characters []rune
	for _, letter := range letters {
		characters = append(characters, []rune(a.Letter(int(letter)))...)
	}
	slices.Sort(characters)
	quote := func(r rune) string { return strings.Replace(regexp.QuoteMeta(string(r)), "-", `\-`, 1) }
	var text strings.Builder
	for len(characters) > 0 {
		run := 1
		for run < len(characters) && characters[run] == characters[0]+rune(run) {
			run++
		}
		if text.WriteString(quote(characters[0])); run < 3 {
			run = 1
		} else {
			text.WriteString("-" + quote(characters[run-1]))
		}
		characters = characters[run:]
	}
	return text.String()
}
