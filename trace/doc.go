// Package trace draws words labelled by a DFA, as samples for passive learners.
//
// Words are uniform among all that qualify. Over a range of lengths the longest
// are therefore the most common, since there are more of them.
package trace
