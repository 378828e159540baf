package planted

import (
	"slices"
	"strconv"

	"github.com/randgen-go/randgen/dfa"
)

// maxStates is the most that any input has: the default of dfatest.
const maxStates = 100

// quotient merges the states of each class.
func quotient(a *dfa.Automaton, classes []int) *dfa.Automaton {
	classes, count := number(a.States, func(q int) int { return classes[q] })
	b := &dfa.Automaton{
		States: count, Letters: a.Letters, Initial: classes[a.Initial],
		Transitions: make([]int32, count*a.Letters), Accepting: make([]bool, count),
	}
	for q, class := range classes {
		b.Accepting[class] = a.Accepting[q]
		for letter := range a.Letters {
			b.Transitions[class*a.Letters+letter] = int32(classes[a.Step(q, letter)])
		}
	}
	return b
}

// number gives the states with equal keys equal numbers.
func number[K comparable](states int, key func(q int) K) (classes []int, count int) {
	numbers := map[K]int{}
	for q := range states {
		k := key(q)
		if _, known := numbers[k]; !known {
			numbers[k] = len(numbers)
		}
		classes = append(classes, numbers[k])
	}
	return classes, len(numbers)
}

func byVerdict(a *dfa.Automaton) ([]int, int) {
	return number(a.States, func(q int) bool { return a.Accepting[q] })
}

// moore refines the classes by those of their successors, until none splits.
func moore(a *dfa.Automaton, with bug) *dfa.Automaton {
	classes, count := byVerdict(a)
	for round := 1; ; round++ {
		before := count
		classes, count = number(a.States, func(q int) string {
			var successors []int
			for letter := range a.Letters {
				successors = append(successors, classes[a.Step(q, letter)])
			}
			if with == unorderedSignature {
				slices.Sort(successors)
			}
			signature := strconv.Itoa(classes[q])
			for _, class := range successors {
				if with != noSeparator {
					signature += ","
				}
				signature += strconv.Itoa(class)
			}
			return signature
		})
		if count <= before || with == oneSplitIsStable && count == before+1 || with == logRounds && 1<<round >= a.States {
			return quotient(a, classes)
		}
	}
}

func hopcroft(a *dfa.Automaton, with bug) *dfa.Automaton {
	block := make([]int, a.States)
	hopcroftBlocks(a, with, block)
	return quotient(a, block)
}

// hopcroftBlocks splits the blocks by the predecessors of those that wait, and returns
// their number. It does not allocate, so that it can go through long lists.
func hopcroftBlocks(a *dfa.Automaton, with bug, block []int) (count int) {
	var splitter [maxStates]bool
	var sizes, inside, halves [maxStates]uint8
	for q := range block {
		if block[q] = 0; a.Accepting[q] != a.Accepting[0] {
			block[q] = 1
		}
		sizes[block[q]]++
		count = max(count, block[q]+1)
	}
	for waiting := append(make([]uint8, 0, 2*maxStates), uint8(count-1)); len(waiting) > 0; {
		current := int(waiting[0])
		waiting = waiting[1:]
		for letter := range a.Letters {
			for q := 0; q < len(block) && (letter == 0 || with == splitterSplits); q++ {
				splitter[q] = block[q] == current
			}
			for q, b := range block {
				if splitter[a.Transitions[q*a.Letters+letter]] {
					inside[b]++
				}
			}
			for b := range uint8(count) {
				if halves[b] = b; inside[b] > 0 && inside[b] < sizes[b] {
					switch waits := slices.Contains(waiting, b); {
					case waits && with != onlySmallerHalf, 2*inside[b] <= sizes[b]:
						waiting = append(waiting, uint8(count))
					case !waits:
						waiting = append(waiting, b)
					}
					halves[b], sizes[b], sizes[count] = uint8(count), sizes[b]-inside[b], inside[b]
					count++
				}
				inside[b] = 0
			}
			for q, b := range block {
				if splitter[a.Transitions[q*a.Letters+letter]] {
					block[q] = int(halves[b])
				}
			}
		}
	}
	return count
}

// tableFilling marks the pairs of states that differ, until no more are found.
func tableFilling(a *dfa.Automaton, with bug) *dfa.Automaton {
	n := a.States
	marked := make([]bool, n*n)
	for changed := true; changed; {
		changed = false
		for p := range n {
			if with == flagResetInLoop {
				changed = false
			}
			for q := range p {
				differ := a.Accepting[p] != a.Accepting[q]
				for letter := range a.Letters {
					differ = differ || marked[a.Step(p, letter)*n+a.Step(q, letter)]
				}
				if differ && !marked[p*n+q] {
					marked[p*n+q], marked[q*n+p], changed = true, with != halfTable, true
				}
			}
		}
	}
	classes := make([]int, n)
	for p := range n {
		classes[p] = slices.Index(marked[p*n:], false)
	}
	return quotient(a, classes)
}

// equalRows merges states with the same verdict and targets, for as long as there
// are any. The whole method is the bug: it misses equivalent cycles.
func equalRows(a *dfa.Automaton, _ bug) *dfa.Automaton {
	for {
		classes, count := number(a.States, func(q int) string {
			signature := strconv.FormatBool(a.Accepting[q])
			for letter := range a.Letters {
				target := a.Step(q, letter)
				if target == q {
					target = dfa.None // loops are alike
				}
				signature += "," + strconv.Itoa(target)
			}
			return signature
		})
		if count == a.States {
			return a
		}
		a = quotient(a, classes)
	}
}
