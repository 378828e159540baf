package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// clearings set a long run of labels to 0.
func clearings(a *dfa.Automaton) family[*dfa.Automaton] {
	runs := wideHalvings(labelPlaces(a))
	return grid(len(runs), 1, func(i, _ int) *dfa.Automaton {
		b := a.Clone()
		for place := runs[i].start; place < runs[i].end; place++ {
			setLabel(b, place, min(label(b, place), 0))
		}
		return b
	})
}

// relabellings lower one label.
func relabellings(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(labelPlaces(a), lowerings(a), func(place, way int) *dfa.Automaton {
		return relabelled(a, place, lowered(label(a, place), way))
	})
}

// labelChanges set one label to one of the lowest.
func labelChanges(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(labelPlaces(a), min(labelCount(a), lowLabels), func(place, value int) *dfa.Automaton {
		return relabelled(a, place, int32(value))
	})
}

func relabelled(a *dfa.Automaton, place int, value int32) *dfa.Automaton {
	if old := label(a, place); old == dfa.None || old == value {
		return nil
	}
	b := a.Clone()
	setLabel(b, place, value)
	return b
}

// labelSwaps exchange a label with a lower one everywhere, so equal ones stay equal.
func labelSwaps(a *dfa.Automaton) family[*dfa.Automaton] {
	used := []int32{1} // for an acceptor, whether or not a state accepts
	if a.Kind != dfa.Acceptor {
		used = slices.Compact(slices.Sorted(slices.Values(a.Outputs)))
	}
	return grid(len(used), lowerings(a), func(i, way int) *dfa.Automaton {
		high, low := used[i], lowered(used[i], way)
		if high == low {
			return nil
		}
		b := a.Clone()
		for place := range labelPlaces(b) {
			if value := label(b, place); value == high || value == low {
				setLabel(b, place, high-value+low)
			}
		}
		return b
	})
}

func labelCount(a *dfa.Automaton) int {
	if a.Kind == dfa.Acceptor {
		return 2
	}
	return a.OutputCount
}

// lowerings returns the number of ways for [lowered] that a's labels need.
func lowerings(a *dfa.Automaton) int { return waysToLower(int32(labelCount(a) - 1)) }
