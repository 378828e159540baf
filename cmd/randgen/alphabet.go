package main

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/words"
)

// alphabetFlags are the ways to give letters that word and dfa share.
type alphabetFlags struct {
	k          *setting.Flag[int64]
	characters *setting.Flag[[]string]
	tokens     *setting.Flag[string]
}

func newAlphabetFlags(c *cobra.Command) alphabetFlags {
	return alphabetFlags{
		k:          setting.Size(c, "letters,k", "number of letters, from a-z, A-Z, 0-9"),
		characters: setting.New(c, "alphabet", "TEXT", "the letters, as characters", words.Characters),
		tokens:     setting.Path(c, "tokens", "FILE", "the letters, one on each line; - is standard input"),
	}
}

// named returns the letters from --alphabet or --tokens, or nil.
func (f alphabetFlags) named(in *input.Flags) ([]string, error) {
	if f.tokens.Given {
		return input.Read(in, f.tokens.Value, words.ReadTokens)
	}
	return f.characters.Value, nil
}
