// Package trace draws words labelled by an automaton, as samples for passive learners,
// and builds test suites that cover it.
//
// A DFA labels every word with its verdict. A Mealy or Moore machine labels the
// words that have a run, that is, that meet no missing transition, with its outputs.
//
// Words are uniform among all that qualify. Over a range of lengths the longest
// are therefore the most common, since there are more of them; [UniformLengths]
// spreads them.
//
// Uniform words seldom reach the deep states of a model. A [Suite] does:
// [CoverTransitions] takes every transition, and [CoverFaults] tells the model from
// every other automaton of its size.
package trace
