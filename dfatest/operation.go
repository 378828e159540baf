package dfatest

// An Operation is something that a library of automata can be asked to do.
type Operation string

// The operations. Each is given one automaton, unless its comment says otherwise.
const (
	OpSuccess    Operation = "success"    // any answer will do
	OpEquivalent Operation = "equivalent" // a deterministic automaton that behaves alike
	OpMinimal    Operation = "minimal"    // such a one that [MinimalOf] passes

	// Any automaton of the right language answers these.
	OpLanguage      Operation = "language"   // the same words
	OpComplement    Operation = "complement" // over the input's alphabet
	OpReverse       Operation = "reverse"
	OpStar          Operation = "star"
	OpUnion         Operation = "union"         // of two
	OpIntersection  Operation = "intersection"  // of two
	OpDifference    Operation = "difference"    // the first of two, less the second
	OpConcatenation Operation = "concatenation" // of two

	// Yes or no answers these.
	OpIsEmpty      Operation = "is-empty"
	OpIsFinite     Operation = "is-finite"
	OpIsUniversal  Operation = "is-universal"  // over the input's alphabet
	OpIsEquivalent Operation = "is-equivalent" // of two
	OpIsIncluded   Operation = "is-included"   // the first of two, in the second
	OpAccepts      Operation = "accepts"       // the request's word

	OpCount    Operation = "count"    // the accepted words of the request's length
	OpWords    Operation = "words"    // the accepted words up to that length, each once, in any order
	OpShortest Operation = "shortest" // any shortest accepted word, if there is one
)

// Operations lists them all.
func Operations() []Operation {
	return []Operation{
		OpSuccess, OpEquivalent, OpMinimal, OpLanguage, OpComplement, OpReverse, OpStar, OpUnion, OpIntersection, OpDifference, OpConcatenation,
		OpIsEmpty, OpIsFinite, OpIsUniversal, OpIsEquivalent, OpIsIncluded, OpAccepts, OpCount, OpWords, OpShortest,
	}
}

// Operands returns the number of automata that op is given.
func (op Operation) Operands() int {
	switch op {
	case OpUnion, OpIntersection, OpDifference, OpConcatenation, OpIsEquivalent, OpIsIncluded:
		return 2
	}
	return 1
}

func (op Operation) takesLength() bool { return op == OpCount || op == OpWords }

func (op Operation) takesMachines() bool {
	return op == OpSuccess || op == OpEquivalent || op == OpMinimal
}
