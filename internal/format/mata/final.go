package mata

import "github.com/randgen-go/randgen/internal/format/model"

// finalStates is what %Final says: the states that accept, or in a formula such as
// !p & !q those that do not.
type finalStates struct {
	named          []int32
	listed, allBut bool
}

func (r *reader) readFinal() {
	f, negated := &r.final, false
	for t := range r.tokens {
		switch {
		case t.is("!") && !negated:
			negated = true
			continue
		case !negated && (t.is("(") || t.is(")")):
		case !negated && (t.is("&") || t.is(always)):
			f.allBut = true
		case !negated && (t.is("|") || t.is(never)):
			f.listed = true
		case t.isName() && !t.is(always) && !t.is(never):
			f.named, f.allBut, f.listed = append(f.named, r.State(t.text)), f.allBut || negated, f.listed || !negated
			r.Fail(r.Keep(8))
		default:
			f.listed, f.allBut = true, true
		}
		if negated = false; r.Err() != nil {
			return
		}
	}
	if negated || f.listed && f.allBut {
		r.Failf(r.line, "%%Final must list the accepting states, or exclude the others as in !p & !q")
	}
}

func (f finalStates) mark(b *model.Builder) {
	for state := range int32(b.StateCount()) {
		b.SetAccepting(state, f.allBut)
	}
	for _, state := range f.named {
		b.SetAccepting(state, !f.allBut)
	}
}
