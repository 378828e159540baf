// Package adapters holds the adapters to copy that randgen check --template prints.
package adapters

import _ "embed" // the files are the one copy

var (
	//go:embed adapter.py
	python string
	//go:embed adapter.js
	javaScript string
)

// Languages lists those that have an adapter.
func Languages() []string { return []string{"python", "javascript"} }

// Source returns the adapter in a language, or "" if there is none.
func Source(language string) string {
	return map[string]string{"python": python, "javascript": javaScript}[language]
}
