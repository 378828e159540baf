package regular

import (
	"iter"
	"regexp/syntax"
	"slices"

	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// columns groups the characters that no program can tell apart.
type columns struct {
	ranges []paths.Run
	// For each column: its kind, and the classes that it belongs to, as bits.
	kind       []kind
	classes    []uint16
	allClasses uint16
	alphabet   []int32 // for near misses, the columns of new characters
}

// deadColumn has the characters that no word holds. No transition reads it, so
// the DFA is partial even if that is none, and minimising drops all dead states.
const deadColumn = 0

// A kind holds the characters that are the same to every assertion.
type kind int32

const (
	edge kind = iota // before the first character and after the last
	wordCharacter
	lineEnd
	otherCharacter
	kinds
)

// holding returns the assertions that hold between two characters.
func holding(before, after kind) syntax.EmptyOp {
	standIns := [kinds]rune{-1, 'a', '\n', ' '}
	return syntax.EmptyOpContext(standIns[before], standIns[after])
}

// newColumns also tells the programs which columns they read.
func newColumns(programs []*program, r *Request, w *work) (*columns, error) {
	var instructions []syntax.Inst
	for _, p := range programs {
		instructions = append(instructions, p.Inst...)
	}
	sets, setOfInstruction, err := distinctSets(instructions, w)
	if err != nil {
		return nil, err
	}
	var assertions syntax.EmptyOp
	for _, inst := range instructions {
		if inst.Op == syntax.InstEmptyWidth {
			assertions |= syntax.EmptyOp(inst.Arg)
		}
	}
	var word, newline runes.Set // empty unless an assertion looks for them
	if assertions&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		word = runes.Set{{First: '0', Last: '9'}, {First: 'A', Last: 'Z'}, {First: '_', Last: '_'}, {First: 'a', Last: 'z'}}
	}
	if assertions&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		newline = runes.Between('\n', '\n')
	}
	allowed := r.allowed()
	if r.NearMiss {
		sets = append(sets, r.universe())
	}
	p, err := refine(slices.Concat(sets, r.classes, []runes.Set{word, newline, allowed}), w)
	if err != nil {
		return nil, err
	}

	c := &columns{kind: []kind{deadColumn: edge}, classes: []uint16{deadColumn: 0}, allClasses: 1<<len(r.classes) - 1}
	columnOfBlock, column := map[int]int{}, make([]int32, len(p.block))
	for piece := range p.within(allowed) {
		first := p.cuts[piece]
		if columnOfBlock[p.block[piece]] == deadColumn {
			columnOfBlock[p.block[piece]] = len(c.kind)
			c.add(first, word, newline, r.classes)
		}
		column[piece] = int32(columnOfBlock[p.block[piece]])
		c.ranges = append(c.ranges, paths.Run{First: first, Last: p.cuts[piece+1] - 1, Column: int(column[piece])})
	}
	reads := make([][]int32, len(sets))
	for i, s := range sets {
		for piece := range p.within(s.Intersect(allowed)) {
			reads[i] = append(reads[i], column[piece])
		}
		slices.Sort(reads[i])
		reads[i] = slices.Compact(reads[i])
	}
	for _, p := range programs {
		p.reads = make([][]int32, len(p.Inst))
		for pc := range p.reads {
			p.reads[pc] = reads[setOfInstruction[pc]]
		}
		setOfInstruction = setOfInstruction[len(p.Inst):]
	}
	if r.NearMiss {
		c.alphabet = reads[len(reads)-1]
	}
	return c, nil
}

// add opens the column of a character.
func (c *columns) add(character rune, word, newline runes.Set, classes []runes.Set) {
	kind, bits := otherCharacter, uint16(0)
	if word.Has(character) {
		kind = wordCharacter
	} else if newline.Has(character) {
		kind = lineEnd
	}
	for i, class := range classes {
		if class.Has(character) {
			bits |= 1 << i
		}
	}
	c.kind, c.classes = append(c.kind, kind), append(c.classes, bits)
}

// distinctSets returns the sets that instructions read, and which one each
// does. The first is empty, for those that read nothing.
func distinctSets(instructions []syntax.Inst, w *work) (sets []runes.Set, which []int, err error) {
	sets, which = []runes.Set{nil}, make([]int, len(instructions))
	// The copies of a repeated class share their slice, so \p{L}{1000} is read once.
	byAddress, byContent := map[*rune]int{}, map[runes.Range]int{}
	for pc, inst := range instructions {
		if len(inst.Rune) == 0 {
			continue
		}
		which[pc] = byAddress[&inst.Rune[0]]
		if which[pc] != 0 {
			continue
		}
		s := fromRunes(inst.Rune, syntax.Flags(inst.Arg))
		if len(s) == 1 {
			which[pc] = byContent[s[0]]
		}
		if which[pc] == 0 {
			which[pc], sets = len(sets), append(sets, s)
			if len(s) == 1 {
				byContent[s[0]] = which[pc]
			}
		}
		byAddress[&inst.Rune[0]] = which[pc]
		if err := w.spend(20*len(s), 32*len(s)); err != nil {
			return nil, nil, err
		}
	}
	return sets, which, nil
}

// pieces cuts the code points wherever one of some sets begins or ends.
type pieces struct {
	cuts  []rune // piece i is from cuts[i] up to cuts[i+1]
	block []int  // equal for two pieces if they are in the same sets
}

func refine(sets []runes.Set, w *work) (*pieces, error) {
	p := new(pieces)
	for _, s := range sets {
		for _, span := range s {
			p.cuts = append(p.cuts, span.First, span.Last+1)
		}
	}
	slices.Sort(p.cuts)
	p.cuts = slices.Compact(p.cuts)
	p.block = make([]int, len(p.cuts))
	blocks := 0
	for _, s := range sets {
		// The part of each block that is in the set becomes a new one.
		moved, count := map[int]int{}, 0
		for piece := range p.within(s) {
			count++
			if moved[p.block[piece]] == 0 {
				blocks++
				moved[p.block[piece]] = blocks
			}
			p.block[piece] = moved[p.block[piece]]
		}
		if err := w.spend(8*count, 8*count); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// within yields the pieces of a set whose ends are cuts.
func (p *pieces) within(s runes.Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, span := range s {
			for piece, _ := slices.BinarySearch(p.cuts, span.First); p.cuts[piece] <= span.Last; piece++ {
				if !yield(piece) {
					return
				}
			}
		}
	}
}
