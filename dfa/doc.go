// Package dfa draws uniform random accessible automata, and gives tests what
// they need of them: running words, minimisation, equivalence and export.
//
// Automata are uniform up to isomorphism: each is drawn in its canonical form,
// with states numbered breadth-first from 0 and letters taken in order.
// [Option] values select other classes, which docs/automata.md defines.
package dfa
