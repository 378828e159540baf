// Package words has the command that draws words.
package words
