// Package manual tests the module's Markdown files. Every relative link must lead to
// a file, and to a heading if it names one. The commands and the Go files on the users'
// pages must run, and print what the pages show.
package manual
