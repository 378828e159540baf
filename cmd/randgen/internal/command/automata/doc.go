// Package automata has the commands that draw automata, and those that work on
// their files.
package automata
