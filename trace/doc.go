// Package trace draws words labelled by an automaton, as samples for passive learners.
//
// A DFA labels every word with its verdict. A Mealy or Moore machine labels the
// words that have a run, that is, that meet no missing transition, with its outputs.
//
// Words are uniform among all that qualify. Over a range of lengths the longest
// are therefore the most common, since there are more of them; [UniformLengths]
// spreads them.
package trace
