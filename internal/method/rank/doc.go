// Package rank puts classes of sequences in lexicographic order. It steps from
// one member to the next, finds a member's place, and finds the member at a place.
//
// An [Order] describes a class, and a [List] gives it the methods that the
// public packages export. All arithmetic is on integers. docs/lists.md gives the
// limits, and docs/internals/ranks.md the costs.
package rank
