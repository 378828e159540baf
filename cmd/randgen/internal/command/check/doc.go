// Package check has the commands that test other programs.
package check
