package antlr

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// A pattern is a lexer rule that is no fragment, with what its commands do.
type pattern struct {
	name string
	form.Place
	mode    int
	entry   int32 // its first instruction
	hasCode bool  // whether a predicate or an action has a say in it

	kind    int // or form.Hidden for skip, or more
	channel channel
	moves   []move
}

// more is the kind of a pattern whose text becomes the start of the next token.
const more = -3

type channel uint8

const (
	sameChannel channel = iota
	defaultChannel
	otherChannel
)

// A move is one of the commands mode, pushMode and popMode.
type move struct {
	mode         int
	pushes, pops bool
}

// The modes are spelt as a character for each, from the bottom of the stack to the current one.
// The default mode alone is spelt as nothing.
const (
	onlyDefault = form.Modes(rune(0))
	maxModes    = 1000
)

func currentMode(modes form.Modes) (mode int, below form.Modes) {
	c, size := utf8.DecodeLastRuneInString(string(cmp.Or(modes, onlyDefault)))
	return int(c), modes[:max(len(modes)-size, 0)]
}

// move returns the modes after the pattern. It fails if that pops the last.
func (p *pattern) move(modes form.Modes) (after form.Modes, ok bool) {
	for _, m := range p.moves {
		_, below := currentMode(modes)
		switch {
		case m.pops && below == "":
			return "", false
		case m.pops:
			modes = below
		case m.pushes:
			modes = cmp.Or(modes, onlyDefault) + form.Modes(rune(m.mode))
		default:
			modes = below + form.Modes(rune(m.mode))
		}
	}
	if modes == onlyDefault {
		return "", true
	}
	return modes, true
}

// destinations returns the modes that may be current after the pattern, given those that may be
// on the stack.
func (p *pattern) destinations(stacked map[int]bool) []int {
	switch {
	case len(p.moves) == 0:
		return []int{p.mode}
	case p.moves[len(p.moves)-1].pops:
		return slices.Sorted(maps.Keys(stacked))
	}
	return []int{p.moves[len(p.moves)-1].mode}
}

// A lexer runs an automaton, and remembers its steps as the states of a DFA.
type lexer struct {
	*automaton
	firsts []*step                 // by mode
	starts []atomic.Pointer[state] // their states

	mutex  sync.RWMutex
	states map[string]*state
	others map[edge]*state // the edges that are not ASCII
	bytes  int             // that the states and edges take
}

// maxCacheBytes is when a lexer forgets its states, and begins again.
const maxCacheBytes = 32 << 20

type state struct {
	threads []thread
	winner  *pattern
	ascii   [utf8.RuneSelf]atomic.Pointer[state]
}

// tooLarge is the state of every step that is past the limit.
var tooLarge = new(state)

// An edge leaves a state on the characters between two bounds.
type edge struct {
	from  *state
	bound int
}

// maxStartSize bounds the steps with which all modes start. No later step may be much larger.
const maxStartSize = 250_000

func newLexer(a *automaton, modes int) (*lexer, error) {
	l := &lexer{automaton: a, starts: make([]atomic.Pointer[state], modes)}
	a.maxStepSize = maxStartSize
	for range modes {
		l.firsts = append(l.firsts, a.newStep())
	}
	size := 0
	for i, p := range a.patterns {
		s := l.firsts[p.mode]
		size -= s.size
		s.follow(thread{pattern: int32(i)}, p.entry)
		size += s.size
		switch {
		case size > maxStartSize:
			return nil, p.TooLargef("with %.60s, the lexer has over %d ways to start a token", p.name, maxStartSize)
		case s.winner == p && len(p.moves) > 0 && p.kind >= 0 && p.channel != otherChannel:
			return nil, p.Errorf("the token %.60s may be empty and changes the mode, which cannot be honoured; skip it, or give it a character", p.name)
		}
	}
	a.maxStepSize = 4 * (size + 1000)
	l.forget()
	return l, nil
}

// forget drops all states. A match that is under way goes on with those that it has.
func (l *lexer) forget() {
	l.states, l.others, l.bytes = map[string]*state{}, map[edge]*state{}, 0
	for mode, s := range l.firsts {
		l.starts[mode].Store(&state{threads: s.threads, winner: s.winner})
	}
}

// next returns the state after a character.
func (l *lexer) next(from *state, c rune) *state {
	if c >= 0 && c < utf8.RuneSelf {
		to := from.ascii[c].Load()
		if to == nil {
			to = l.stateOf(l.advance(from.threads, c))
			from.ascii[c].Store(to)
		}
		return to
	}
	bound, _ := slices.BinarySearch(l.bounds, c+1)
	l.mutex.RLock()
	to := l.others[edge{from, bound}]
	l.mutex.RUnlock()
	if to == nil {
		to = l.stateOf(l.advance(from.threads, c))
		l.mutex.Lock()
		l.others[edge{from, bound}], l.bytes = to, l.bytes+48
		l.mutex.Unlock()
	}
	return to
}

func (l *lexer) stateOf(s *step) *state {
	if s.isTooLarge() {
		return tooLarge
	}
	key := s.key()
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.bytes > maxCacheBytes {
		l.forget()
	}
	if l.states[key] == nil {
		l.states[key] = &state{threads: s.threads, winner: s.winner}
		l.bytes += 8*utf8.RuneSelf + 2*len(key) + 32*cap(s.threads)
	}
	return l.states[key]
}

// match returns the pattern with the longest match at the start of a text, and among those the
// first. It is nil if there is none.
func (l *lexer) match(mode int, text string) (winner *pattern, length int, isCertain bool) {
	s := l.starts[mode].Load()
	winner = s.winner
	for at, size := 0, 1; len(s.threads) > 0 && size > 0; {
		var c rune
		c, size = utf8.DecodeRuneInString(text[at:])
		if size == 0 {
			c = endOfText
		}
		s, at = l.next(s, c), at+size
		if s.winner != nil {
			winner, length = s.winner, at
		}
	}
	return winner, length, s != tooLarge && (winner == nil || !winner.hasCode)
}

// maxEmptyMatches is how many matches of no text in a row are taken for an endless loop.
const maxEmptyMatches = 1000

// Next implements [form.Lexer].
func (l *lexer) Next(modes form.Modes, text string) (kind, length int, after form.Modes) {
	channel := defaultChannel
	for empty := 0; empty < maxEmptyMatches; {
		mode, _ := currentMode(modes)
		p, size, isCertain := l.match(mode, text[length:])
		switch {
		case !isCertain:
			return form.Unknown, 0, ""
		case p == nil && length == len(text):
			return form.Hidden, length, modes // ANTLR makes what more has gathered part of EOF
		case p == nil, size == 0 && len(p.moves) == 0 && text[length:] != "":
			return 0, 0, ""
		}
		var ok bool
		modes, ok = p.move(modes)
		if !ok {
			return 0, 0, ""
		}
		length, channel = length+size, cmp.Or(p.channel, channel)
		switch {
		case p.kind == more && size > 0:
			empty = 0
		case p.kind == more:
			empty++
		case length == 0 && text != "": // an empty token that only changes the mode
			empty, channel = empty+1, defaultChannel
		case channel == otherChannel:
			return form.Hidden, length, modes
		default:
			return p.kind, length, modes
		}
	}
	return form.Unknown, 0, "" // ANTLR never returns
}

// The search for a text that a pattern wins gives up after so many moves of threads, for one
// pattern and for all.
const (
	maxSearch   = 200_000
	maxSearches = 20_000_000
)

// winners returns the patterns that may win a text: those in a mode that can be reached, unless
// earlier ones match all that they do.
func (l *lexer) winners() []*pattern {
	byMode := map[int][]int32{}
	for i, p := range l.patterns {
		byMode[p.mode] = append(byMode[p.mode], int32(i))
	}
	var winners []*pattern
	reached, work := map[int]bool{0: true}, 0
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, i := range byMode[queue[0]] {
			p := l.patterns[i]
			if !l.mayWin(i, &work) {
				continue
			}
			winners = append(winners, p)
			for _, m := range p.moves {
				if !reached[m.mode] {
					queue, reached[m.mode] = append(queue, m.mode), true
				}
			}
		}
	}
	return winners
}

// mayWin searches the states in which a pattern is alive, breadth first, for one that it wins.
func (l *lexer) mayWin(index int32, work *int) bool {
	p, limit := l.patterns[index], min(*work+maxSearch, maxSearches)
	start := l.starts[p.mode].Load()
	if start.winner == p && len(p.moves) > 0 {
		return true
	}
	seen := map[*state]bool{start: true}
	for queue := []*state{start}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		first, _ := slices.BinarySearchFunc(from.threads, index, func(t thread, index int32) int { return int(t.pattern - index) })
		for _, t := range from.threads[first:] {
			if t.pattern != index {
				break
			}
			for c := range l.samples(l.program[t.at].set) {
				if *work > limit {
					return true
				}
				to := l.next(from, c)
				*work += 1 + len(from.threads) + len(to.threads)
				// What a pattern with code takes is in doubt, and must not hide this one.
				if to.winner == p || to == tooLarge || to.winner != nil && to.winner.hasCode {
					return true
				}
				if !seen[to] && c != endOfText {
					queue, seen[to] = append(queue, to), true
				}
			}
		}
	}
	return false
}

// samples yields a character of a set for each way in which the automaton can treat one.
func (a *automaton) samples(set runes.Set) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for _, r := range set {
			i, _ := slices.BinarySearch(a.bounds, r.First)
			for ; a.bounds[i] <= r.Last; i++ {
				c := a.bounds[i]
				if utf16.IsSurrogate(c) {
					c = 0xE000
				}
				if c <= r.Last && !yield(c) {
					return
				}
			}
		}
	}
}
