package pattern

import (
	"encoding/binary"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// A subset is a state of the DFA. Its threads have just read a character, and go
// on only once the next is known, because an assertion looks at both.
type subset struct {
	threads  string // ascending instructions, in 4 bytes each
	previous rune   // the kind of that character, or edge
	classes  uint16 // those met so far
}

// edge stands for the character before the first and after the last.
const edge = -1

// A determinizer runs the subset construction.
type determinizer struct {
	program *syntax.Prog
	columns *columns
	budget  *budget

	subsets []subset
	numbers map[subset]int32

	arrivals [][]uint32 // the threads after each column
	visited  []int      // the last pass that came to each instruction
	pass     int
	stack    []uint32
	key      []byte
}

// determinize returns the DFA, over columns, of the words that the program
// matches whole and that meet all of so many classes.
func determinize(program *syntax.Prog, c *columns, classes int, b *budget) (*dfa.Automaton, error) {
	d := &determinizer{
		program: program, columns: c, budget: b, numbers: map[subset]int32{},
		arrivals: make([][]uint32, len(c.kind)), visited: make([]int, len(program.Inst)),
	}
	a := &dfa.Automaton{Letters: len(c.kind)}
	d.number([]uint32{uint32(program.Start)}, edge, 0)
	for ; a.States < len(d.subsets); a.States++ {
		from := d.subsets[a.States]
		a.Accepting = append(a.Accepting, d.advance(from, edge) && int(from.classes) == 1<<classes-1)
		for _, kind := range kinds {
			if slices.Contains(c.kind, kind) {
				d.advance(from, kind)
			}
		}
		for column, threads := range d.arrivals {
			a.Transitions = append(a.Transitions, d.number(threads, c.kind[column], from.classes|c.classes[column]))
			d.arrivals[column] = threads[:0]
			if b.steps > maxSteps || b.bytes > b.maxBytes {
				break
			}
		}
		if err := d.check(); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func (d *determinizer) check() error {
	switch states, columns := len(d.subsets), len(d.arrivals); {
	case states > maxStates:
		return fmt.Errorf("%w: the DFA of the pattern has over 100,000 states", randgen.ErrTooLarge)
	case int64(states)*int64(columns) > maxCells:
		return fmt.Errorf("%w: the DFA of the pattern has over 4 million transitions, with %d groups of characters that behave alike", randgen.ErrTooLarge, columns-1)
	default:
		return d.budget.spend(columns, 24*columns) // with what minimising takes
	}
}

// advance adds to the arrivals of the columns of one kind. It reports whether a
// thread ends in a match before such a character.
func (d *determinizer) advance(from subset, kind rune) (matches bool) {
	holding := syntax.EmptyOpContext(from.previous, kind)
	d.pass++
	d.stack = d.stack[:0]
	for i := 0; i < len(from.threads); i += 4 {
		d.stack = append(d.stack, binary.LittleEndian.Uint32([]byte(from.threads[i:i+4])))
	}
	for len(d.stack) > 0 && d.budget.steps <= maxSteps && d.budget.bytes <= d.budget.maxBytes {
		pc := d.stack[len(d.stack)-1]
		if d.stack = d.stack[:len(d.stack)-1]; d.visited[pc] == d.pass {
			continue
		}
		d.visited[pc] = d.pass
		d.budget.steps++
		switch inst := &d.program.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			matches = true
		case syntax.InstAlt, syntax.InstAltMatch:
			d.stack = append(d.stack, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			d.stack = append(d.stack, inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^holding == 0 {
				d.stack = append(d.stack, inst.Out)
			}
		default:
			if kind != edge {
				d.read(d.columns.reads[pc], kind, inst.Out)
			}
		}
	}
	return matches
}

// read sends a thread on to next, in those of the columns that have the kind.
func (d *determinizer) read(columns []int32, kind rune, next uint32) {
	d.budget.steps += 2 * int64(len(columns))
	for _, column := range columns {
		if threads := d.arrivals[column]; d.columns.kind[column] == kind {
			d.arrivals[column] = append(threads, next)
			d.budget.bytes += 4 * int64(cap(d.arrivals[column])-cap(threads))
		}
	}
}

// number returns the state of a subset, which may be a new one.
func (d *determinizer) number(threads []uint32, previous rune, classes uint16) int32 {
	if len(threads) == 0 {
		return dfa.None
	}
	slices.Sort(threads)
	d.key = d.key[:0]
	for _, pc := range slices.Compact(threads) {
		d.key = binary.LittleEndian.AppendUint32(d.key, pc)
	}
	d.budget.steps += 6
	if state, known := d.numbers[subset{string(d.key), previous, classes}]; known {
		return state
	}
	s, state := subset{string(d.key), previous, classes}, int32(len(d.subsets))
	d.subsets, d.numbers[s] = append(d.subsets, s), state
	d.budget.bytes += int64(200 + len(d.key))
	return state
}
