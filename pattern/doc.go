// Package pattern turns a regular expression into its minimal DFA.
//
// A pattern has the syntax of package regexp, and must match a whole word. Every
// assertion is honoured. Package words draws, lists and counts the words, and
// package trace labels words by the automaton.
//
// Go's "." matches over a million characters, nearly all of them unassigned or
// unreadable. So here "." and every class that holds a negation, such as [^a], \W
// or [\s\S], range over printable ASCII or over an [Alphabet]. All else means
// what it does in Go.
package pattern
