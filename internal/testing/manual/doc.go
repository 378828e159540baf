// Package manual holds the test that every relative link in the module's
// Markdown files leads to a file, and to a heading if it names one.
package manual
