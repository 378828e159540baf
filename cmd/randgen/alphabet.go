package main

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/words"
)

// alphabetFlags are the ways to give letters that word and dfa share.
type alphabetFlags struct {
	k          *setting[int64]
	characters *setting[[]string]
	tokens     *setting[string]
}

func newAlphabetFlags(c *cobra.Command) alphabetFlags {
	return alphabetFlags{
		k:          sizeFlag(c, "letters,k", "number of letters, from a-z, A-Z, 0-9"),
		characters: newSetting(c, "alphabet", "TEXT", "the letters, as characters", words.Characters),
		tokens:     pathFlag(c, "tokens", "FILE", "the letters, one on each line; - is standard input"),
	}
}

// named returns the letters from --alphabet or --tokens, or nil.
func (f alphabetFlags) named(s *sampling) ([]string, error) {
	if f.tokens.given {
		return readFile(s, f.tokens.value, words.ReadTokens)
	}
	return f.characters.value, nil
}
