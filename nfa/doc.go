// Package nfa draws uniform random nondeterministic automata, and gives tests
// what they need of them: the operations on their languages, equivalence and
// inclusion with a shortest witness, and files.
//
// An [Automaton] may have several initial states, or none, and epsilon edges.
// No operation changes its arguments, and no result shares memory with them.
// Where two automata meet, letters match by name: the result has the letters of
// the first, and then those that only the second has.
package nfa
