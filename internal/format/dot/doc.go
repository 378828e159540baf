// Package dot is Graphviz's language, in two dialects: this module's drawings,
// and the one that AALpy and AutomataLib exchange.
package dot
