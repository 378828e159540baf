package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/base/lazy"
	"github.com/randgen-go/randgen/internal/format/drawing"
	"github.com/randgen-go/randgen/internal/format/model"
)

// drawn is the dialect of [DrawingWriter].
type drawn struct{ *graph }

// isDrawing looks for the nodes n1, n2, ..., all with labels, of which the last
// is the only point. An NFA has any number of points. Without a declared kind the
// states have no names, so n1 shows 0.
func (g *graph) isDrawing() bool {
	_, declared := g.declaredKind()
	for i := range g.nodes {
		n := &g.nodes[i]
		prefix, number, ok := model.SplitNumber(g.ID(int32(i)))
		pointFits := (n.shape == point) == (number == len(g.nodes)) || g.comment == nfaComment
		if !ok || prefix != "n" || number < 1 || number > len(g.nodes) || !pointFits || !n.hasLabel() || n.isMarkup {
			return false
		}
		if name, _, _ := strings.Cut(n.label, "/"); number == 1 && !declared && name != "0" {
			return false
		}
	}
	for _, look := range g.eachLook {
		if look.isMarkup {
			return false
		}
	}
	return true
}

// plain undoes the escapes of a label but for its entities. It restores carriage
// returns: they are written as they are, and were decoded as line ends.
func plain(label string) string { return unescape(strings.ReplaceAll(label, "\n", "\r"), "\n") }

func (d drawn) findMarkers() {
	for i := range d.nodes {
		d.nodes[i].isMarker = d.nodes[i].shape == point
	}
}

func (d drawn) split() [][]string {
	withOutput, states := d.countStates(func(n *node) bool { return strings.Contains(n.label, "/") })
	if _, declared := d.declaredKind(); declared {
		return d.splitOwn(withOutput == states, d.splitLabels(d.splitExact))
	}
	return d.splitOwn(withOutput == states, d.splitUndeclared(withOutput == states))
}

// splitLabels returns the texts that split gives for each label of an edge.
func (d drawn) splitLabels(split func(line int, label string) []string) [][]string {
	return d.splitEach(func(line int, look *attributes) []string { return split(line, plain(look.label)) })
}

// splitExact takes both separators, since [exactEscaper] keeps them out of names.
func (d drawn) splitExact(_ int, text string) []string {
	return withoutBlanks(d.pieces(strings.ReplaceAll(text, ", ", "\n"), "\n"))
}

// splitUndeclared finds the separator of the whole drawing. That is ", " unless a name
// has a comma or a space, and else a line break. Either may also stand within a letter.
func (d drawn) splitUndeclared(statesHaveOutputs bool) [][]string {
	byCommas := d.splitLabels(func(_ int, label string) []string { return d.pieces(label, ", ") })
	fitting, pieces := count(byCommas, func(piece string) bool { return piece != "" && !drawing.RulesOutCommas(piece) })
	breakLine := d.findPlain(func(label string) bool { return strings.Contains(label, "\n") })
	unlikeLines := d.findPlain(func(label string) bool {
		return strings.Contains("\n"+label+"\n", "\n\n") || strings.Contains(label+"\n", ", \n")
	})
	beginsWithBreak, _ := count(byCommas, func(piece string) bool { return len(piece) > 1 && piece[0] == '\n' && !isBareOutput(piece[1:]) })
	commasFit := fitting == pieces
	if commasFit && (breakLine == 0 || unlikeLines > 0 && beginsWithBreak == 0 || d.Split == ", ") {
		return byCommas
	}

	accepting, _ := d.countStates((*node).accepts)
	plainLine := d.findPlain(func(label string) bool { return !hasNumberedOutput(label) })
	isMealy := accepting == 0 && !statesHaveOutputs && plainLine == 0 && (!d.KindGiven || d.Source.Kind == model.Mealy)
	byLines := d.splitLabels(func(line int, label string) []string { return d.splitLines(line, label, isMealy) })
	if !commasFit || d.Symbols {
		return byLines
	}

	// Both fit. Someone may have typed the line breaks, and then a letter beside one also stands without it.
	numbered, _ := count(byCommas, hasNumberedOutput)
	numberedLines, lines := count(byLines, hasNumberedOutput)
	letterOf := func(text string) string {
		if isMealy {
			return text[:max(strings.LastIndexByte(text, '/'), 0)]
		}
		return text
	}
	commasComplete, linesComplete := d.isComplete(byCommas, letterOf), d.isComplete(byLines, letterOf)
	broken, _ := count(byLines, func(text string) bool { return strings.Contains(text, "\n") })
	switch {
	case isMealy && numbered == pieces && broken > 0, commasComplete && !linesComplete:
		return byCommas
	case (!isMealy || numberedLines < lines) && commasComplete == linesComplete && !hasLineAlone(byCommas):
		d.Failf(breakLine, `a line break in a label may part two transitions or belong to a letter; --symbols takes each line for a transition, and --split ", " parts them only at commas`)
	}
	return byLines
}

// findPlain returns the line of the first label of an edge that passes a test, or else 0.
func (d drawn) findPlain(test func(label string) bool) (line int) {
	for e, look := range d.eachLook {
		if test(plain(look.label)) {
			return int(e.Line)
		}
	}
	return 0
}

// hasLineAlone reports whether a line of one of the texts is also another text.
func hasLineAlone(texts [][]string) bool {
	all := slices.Concat(texts...)
	slices.Sort(all)
	return slices.ContainsFunc(all, func(text string) bool {
		return strings.Contains(text, "\n") && slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool {
			_, found := slices.BinarySearch(all, line)
			return found
		})
	})
}

func hasNumberedOutput(text string) bool {
	slash := strings.LastIndexByte(text, '/')
	_, isNumber := model.Number(text[slash+1:])
	return slash > 0 && isNumber
}

// isBareOutput reports whether a text is a slash and a number, up to any ", ".
func isBareOutput(text string) bool {
	text, _, _ = strings.Cut(text, ", ")
	return strings.LastIndexByte(text, '/') == 0 && hasNumberedOutput("x"+text)
}

// splitLines gives a line break back to its letter where something shows that it has one.
// In a Mealy machine, no transition is a bare output. Two empty
// lines are the letter that is a line break, and one at an end belongs to its neighbour.
func (d drawn) splitLines(line int, label string, isMealy bool) (texts []string) {
	for lines := d.pieces(label, "\n"); len(lines) > 0; {
		length := 1
		switch {
		case len(lines) == 1:
		case isMealy && isBareOutput(lines[1]) && !hasNumberedOutput("\n"+lines[0]):
			length = 2
		case lines[0] == "" && lines[1] != "" && texts != nil:
			d.Failf(line, "the label %.40q has a line break within a letter, and does not show which; write that one as &#10;", label)
		case lines[0] == "" || len(lines) == 2 && lines[1] == "":
			length = 2
		}
		texts, lines = append(texts, strings.Join(lines[:length], "\n")), lines[length:]
	}
	return texts
}

// cutOutput splits at the last slash, as one in an output is written as an entity.
func cutOutput(text string) (name, output string, found bool) {
	slash := strings.LastIndexByte(text, '/')
	return decodeEntities(text[:max(slash, 0)]), decodeEntities(text[slash+1:]), slash >= 0
}

func (d drawn) transition(line int, text string) (letter, output string) {
	if text == drawing.Epsilon && d.comment == nfaComment {
		return "", ""
	}
	if d.Kind != model.Mealy {
		return decodeEntities(text), ""
	}
	letter, output, found := cutOutput(text)
	if !found {
		d.noOutput(line, text)
	}
	return letter, output
}

func (d drawn) state(i int32) (name, output string) {
	text := plain(d.nodes[i].label)
	if d.Kind != model.Moore {
		return decodeEntities(text), ""
	}
	name, output, found := cutOutput(text)
	if !found {
		d.noStateOutput(text)
	}
	return name, output
}

func (d drawn) review(texts [][]string) { d.checkEdits(d, texts) }

// ownLearnLib is the dialect of [LearnLibWriter], in which a label is one transition.
type ownLearnLib struct{ *general }

// learnLibStart matches the first lines of [LearnLibWriter]. Other programs indent theirs.
var learnLibStart = lazy.Regexp(`^digraph g \{ *\n(?:comment="kind=\w+"; *\n(?:letters=|s0 \[shape=")|s0 \[shape="\w+" \w*label="s0["|])`)

func isOwnLearnLib(text string) bool {
	return learnLibStart().MatchString(text) && strings.Contains(text, "\n"+learnLibMarker)
}

func (d ownLearnLib) split() [][]string {
	withOutput, states := d.countStates(func(n *node) bool {
		_, _, found := cutState(d.text(n))
		return found
	})
	d.plainOutputs = withOutput < states
	return d.splitOwn(withOutput == states, d.splitEach(func(_ int, look *attributes) []string { return d.lines(look, false) }))
}

func (d ownLearnLib) review(texts [][]string) { d.checkEdits(d, texts) }

// splitOwn is split for this module's files, given the parts of each label.
func (g *graph) splitOwn(statesHaveOutputs bool, texts [][]string) [][]string {
	g.Kind = g.ownKind(statesHaveOutputs, texts)
	for e := range g.eachLook {
		texts[e.Letter] = g.splitLists(int(e.Line), texts[e.Letter], g.Split)
	}
	return texts
}

// ownKind tells the kind of one of this module's files. Outputs that are not numbers
// come with a declared kind, unless someone has typed them in. So without one, labels
// such as "GET /a" are letters if every state has them all.
func (g *graph) ownKind(statesHaveOutputs bool, texts [][]string) model.Kind {
	kind, known := g.knownKind()
	accepting, _ := g.countStates((*node).accepts)
	slashed, transitions := count(texts, func(text string) bool { return strings.LastIndexByte(text, '/') > 0 })
	numbered, _ := count(texts, hasNumberedOutput)
	switch {
	case known:
		return kind
	case accepting == 0 && statesHaveOutputs:
		return model.Moore
	case accepting > 0 || slashed < transitions || transitions == 0:
	case numbered == transitions:
		return model.Mealy
	case g.isComplete(texts, func(text string) string { return text }):
	case g.isComplete(texts, func(text string) string { return text[:strings.IndexByte(text, '/')] }):
		return model.Mealy
	default:
		g.ask("no state accepts, and the edges seem to have outputs", "dfa", "mealy")
	}
	return model.Acceptor
}

// checkEdits refuses a letter that someone seems to have typed into one of this module's
// files with another meaning. It is none such if the file or the caller lists it.
func (g *graph) checkEdits(d dialect, texts [][]string) {
	if !g.Symbols {
		g.checkTypedList(d, texts)
		g.checkTypedEpsilon(d, texts)
	}
}

// checkTypedEpsilon refuses a letter such as ε that may have been typed in, unless every state has
// it. Files of format versions 2 and 3 have such letters without listing them. One of those is
// read as it is, unless it shows an edit or is a complete DFA but for the states with that letter.
func (g *graph) checkTypedEpsilon(d dialect, texts [][]string) {
	if g.Kind != model.Acceptor || g.KindGiven && !g.Diagram {
		return
	}
	for _, letter := range doubtfulLetters(g.Letters(), g.comment == nfaComment) {
		line, sources, transitions := 0, map[int32]bool{}, map[int32]int{}
		for _, e := range g.edges {
			transitions[e.From] += len(texts[e.Letter])
			for _, text := range texts[e.Letter] {
				if read, _ := d.transition(0, text); read == letter {
					line, sources[e.From] = cmp.Or(line, int(e.Line)), true
				}
			}
		}
		_, states := g.countStates((*node).accepts)
		complete := 0
		for state, count := range transitions {
			if !sources[state] && count == len(g.Letters())-1 {
				complete++
			}
		}
		wasComplete := g.comment != nfaComment && len(sources)+complete == states
		if len(sources) < states && !g.named[letter] && (g.listed > 0 || wasComplete || !g.isAsWritten(texts)) {
			g.Failf(line, `%q may be a letter or epsilon; --kind dfa reads a letter, and for epsilon write ε in a graph with comment="kind=nfa"`, letter)
		}
	}
}

// writtenEdge matches the line of an edge as the two writers spell it.
var writtenEdge = lazy.Regexp(`(?m)^(?:\tn\d+->n\d+|s\d+ -> s\d+ )\[label="(?:[^"\\]|\\.|"\+")*"\]; *$`)

// isAsWritten reports whether the edges are as a writer leaves them: in its spelling, those of a
// state together, merged in a drawing, and deterministic unless the file declares an NFA.
func (g *graph) isAsWritten(texts [][]string) bool {
	if len(writtenEdge().FindAllStringIndex(g.text, -1)) != len(g.edges) {
		return false
	}
	sources, letters, targets := map[int32]bool{}, map[string]bool{}, map[int32]bool{}
	for i, e := range g.edges {
		if i == 0 || e.From != g.edges[i-1].From {
			if sources[e.From] {
				return false
			}
			sources[e.From], letters, targets = true, map[string]bool{}, map[int32]bool{}
		}
		if g.Merged && targets[e.To] {
			return false
		}
		targets[e.To] = true
		for _, text := range texts[e.Letter] {
			if letters[text] && g.comment != nfaComment {
				return false
			}
			letters[text] = true
		}
	}
	return true
}

// doubtfulLetters returns those of an acceptor's letters that a person may mean for epsilon.
// In an NFA the letter ε is written as an entity, so that one is sure.
func doubtfulLetters(letters []string, isNFA bool) []string {
	return slices.DeleteFunc(model.Epsilons(letters, false), func(letter string) bool { return isNFA && letter == drawing.Epsilon })
}

// checkTypedList refuses "a,b" beside the letters a and b, unless a state has both it and a.
func (g *graph) checkTypedList(d dialect, texts [][]string) {
	letters := g.Letters()[g.listed:]
	i := slices.IndexFunc(letters, func(letter string) bool { return isListOf(letter, g.HasLetter) })
	if i < 0 || g.named[letters[i]] {
		return
	}
	list := letters[i]
	first, _, _ := strings.Cut(list, ",")
	line, hasList, hasFirst := 0, map[int32]bool{}, map[int32]bool{}
	for _, e := range g.edges {
		for _, text := range texts[e.Letter] {
			switch letter, _ := d.transition(0, text); letter {
			case list:
				line, hasList[e.From] = cmp.Or(line, int(e.Line)), true
			case trim(first):
				hasFirst[e.From] = true
			}
		}
		if hasList[e.From] && hasFirst[e.From] {
			return
		}
	}
	g.refuseList(line, list, ",")
}

// isListOf reports whether a text is several letters with commas between them.
func isListOf(text string, isLetter func(string) bool) bool {
	return strings.Contains(text, ",") && every(strings.Split(text, ","), func(item string) bool { return isLetter(trim(item)) })
}
