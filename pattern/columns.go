package pattern

import (
	"regexp/syntax"
	"slices"
)

// columns groups the characters that a program cannot tell apart.
type columns struct {
	ranges []Range
	reads  [][]int32 // for each instruction, the columns that it takes
	// For each column: a stand-in that is the same to every assertion, and the
	// classes that it belongs to, as bits.
	kind    []rune
	classes []uint16
}

// deadColumn has the characters that no word holds. No transition reads it, so
// the DFA is partial even if that is none, and minimising drops all dead states.
const deadColumn = 0

// kinds holds the stand-ins: a word character, a line end, and any other.
var kinds = []rune{'a', '\n', ' '}

func newColumns(program *syntax.Prog, classes []set, b *budget) (*columns, error) {
	sets, setOfInstruction, err := distinctSets(program, b)
	if err != nil {
		return nil, err
	}
	var assertions syntax.EmptyOp
	for _, inst := range program.Inst {
		if inst.Op == syntax.InstEmptyWidth {
			assertions |= syntax.EmptyOp(inst.Arg)
		}
	}
	var word, newline set // empty unless an assertion looks for them
	if assertions&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		word = set{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}
	}
	if assertions&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		newline = set{{'\n', '\n'}}
	}
	allowed := scalars
	if classes != nil {
		allowed = newSet(slices.Concat(classes...)).intersect(scalars)
	}
	p, err := refine(slices.Concat(sets, classes, []set{word, newline, allowed}), b)
	if err != nil {
		return nil, err
	}

	c := &columns{kind: []rune{' '}, classes: []uint16{0}}
	columnOfBlock, column := map[int]int{}, make([]int32, len(p.block))
	for piece := range p.within(allowed) {
		first := p.cuts[piece]
		if columnOfBlock[p.block[piece]] == deadColumn {
			columnOfBlock[p.block[piece]] = len(c.kind)
			c.add(first, word, newline, classes)
		}
		column[piece] = int32(columnOfBlock[p.block[piece]])
		c.ranges = append(c.ranges, Range{first, p.cuts[piece+1] - 1, int(column[piece])})
	}
	reads := make([][]int32, len(sets))
	for i, s := range sets {
		for piece := range p.within(s.intersect(allowed)) {
			reads[i] = append(reads[i], column[piece])
		}
		slices.Sort(reads[i])
		reads[i] = slices.Compact(reads[i])
	}
	for _, i := range setOfInstruction {
		c.reads = append(c.reads, reads[i])
	}
	return c, nil
}

// add opens the column of a character.
func (c *columns) add(character rune, word, newline set, classes []set) {
	kind, bits := ' ', uint16(0)
	if word.has(character) {
		kind = 'a'
	} else if newline.has(character) {
		kind = '\n'
	}
	for i, class := range classes {
		if class.has(character) {
			bits |= 1 << i
		}
	}
	c.kind, c.classes = append(c.kind, kind), append(c.classes, bits)
}

// distinctSets returns the sets that a program reads, and which one each
// instruction does. The first is empty, for those that read nothing.
func distinctSets(program *syntax.Prog, b *budget) (sets []set, which []int, err error) {
	sets, which = []set{nil}, make([]int, len(program.Inst))
	// The copies of a repeated class share their slice, so \p{L}{1000} is read once.
	byAddress, byContent := map[*rune]int{}, map[span]int{}
	for pc, inst := range program.Inst {
		if len(inst.Rune) == 0 {
			continue
		}
		if which[pc] = byAddress[&inst.Rune[0]]; which[pc] != 0 {
			continue
		}
		s := setOfRunes(inst)
		if len(s) == 1 {
			which[pc] = byContent[s[0]]
		}
		if which[pc] == 0 {
			if which[pc], sets = len(sets), append(sets, s); len(s) == 1 {
				byContent[s[0]] = which[pc]
			}
		}
		byAddress[&inst.Rune[0]] = which[pc]
		if err := b.spend(20*len(s), 32*len(s)); err != nil {
			return nil, nil, err
		}
	}
	return sets, which, nil
}

func setOfRunes(inst syntax.Inst) set {
	switch {
	case len(inst.Rune) > 1:
		return fromPairs(inst.Rune)
	case syntax.Flags(inst.Arg)&syntax.FoldCase != 0:
		return caseless(inst.Rune[0])
	}
	return setOf(inst.Rune)
}
