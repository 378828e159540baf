package att

import (
	"slices"
	"strings"
)

// hfstWeight is how HFST writes that there is no weight. OpenFst writes none, or 0.
const hfstWeight = "0.000000"

// isHFST reports whether HFST wrote a text, so that digits in it are letters. Other
// programs may write such weights, and they show by spaces for tabs, or by numbers of
// several digits.
func isHFST(text string) bool {
	for _, fields := range lines(text) {
		isFinal, isArc := len(fields) == 2, len(fields) == maxFields && (len(fields[2]) == 1 || !isDigits(fields[2]))
		if fields[0] != separator && (!isFinal && !isArc || strings.TrimPrefix(fields[len(fields)-1], "-") != hfstWeight) {
			return false
		}
	}
	return strings.Contains(text, "\t")
}

// unescape undoes how HFST writes blanks and colons.
func unescape(symbol string) string {
	if !strings.Contains(symbol, "@_") {
		return symbol
	}
	for _, escape := range [][2]string{{"@_SPACE_@", " "}, {"@_TAB_@", "\t"}, {"@_COLON_@", ":"}} {
		symbol = strings.ReplaceAll(symbol, escape[0], escape[1])
	}
	return symbol
}

// symbol returns the letter of a label that is a name. It refuses the special
// symbols of foma and HFST, but for epsilon.
func (r *reader) symbol(line int, label string) int32 {
	switch {
	case len(label) < 3 || label[0] != '@' || label[len(label)-1] != '@':
	case label == "@_IDENTITY_SYMBOL_@" || label == "@_UNKNOWN_SYMBOL_@" || label == "@_DEFAULT_SYMBOL_@":
		r.Failf(line, "%s stands for any symbol, and an automaton has a fixed alphabet; intersect it with the words over yours, as in X & [a|b]*", label)
	case strings.ContainsAny(label[1:2], "PNDRCUE") && label[2] == '.':
		r.Failf(line, "%.40s is a flag diacritic, not a letter; remove those with foma's \"eliminate flags\" or hfst-eliminate-flags", label)
	}
	return r.Letter(unescape(label))
}

// settleEpsilons decides which symbols stand for epsilon. foma and HFST write @0@
// for it, so in their files ε is a letter. But foma's files look like fstprint's.
func (r *reader) settleEpsilons() {
	const openE = "ɛ" // common in phonetics, and a rare slip for ε
	epsilons := r.Epsilons(r.Letters(), r.byHFST)
	switch {
	case r.DoubtfulEpsilon == "" || !r.likeFoma():
	case slices.Equal(epsilons, []string{openE}):
		r.Warnf(0, "%q is read as a letter, as foma means it; for epsilon, write <eps>", openE)
		return
	default:
		r.Warnf(0, "%q is read as epsilon; if it is a letter, as foma means it, give --kind dfa", r.DoubtfulEpsilon)
	}
	r.MakeEpsilon(epsilons)
}

// likeFoma reports whether each edge has its label twice, between tabs.
func (r *reader) likeFoma() bool { return r.repeated == r.edges && strings.Contains(r.Text, "\t") }

// doubtZero warns where label 0 may be foma's letter 0.
func (r *reader) doubtZero() {
	if r.zeroLine > 0 && r.LetterCount <= 9 && r.Labels == nil && r.likeFoma() {
		r.Warnf(r.zeroLine, "label 0 is read as epsilon, as OpenFst means it; if the digits are letters, as foma writes them, give --symbols")
	}
}
