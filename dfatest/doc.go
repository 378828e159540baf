// Package dfatest tests code that works on automata.
//
// [Check] and [CheckPairs] run a property on the smallest automata, then on
// growing random ones, and shrink the first failure until a person can read it.
// [SameBehaviour] and [MinimalOf] are the usual verdicts. [Search] is the same
// loop outside of go test.
//
// [CheckLibrary] needs no property: it knows the right answers to the usual
// operations, and tries them on DFAs, NFAs or patterns that are chosen to find bugs.
// [SearchRequests] and [Request.Judge] are its loop and its verdict.
//
// The parts also work alone. [Mutant] and [Equivalent] draw the inputs that
// uniform automata rarely are: almost equal, and far from minimal. [Shrink] and
// [ShrinkWord] reduce a failure that was found elsewhere.
package dfatest
