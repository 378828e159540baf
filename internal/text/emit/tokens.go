package emit

import "slices"

// A Speller writes values as the tokens that they index.
type Speller struct {
	tokens []string
	sep    string
	bytes  []byte // the tokens, if each is one byte and nothing separates them
}

// NewSpeller returns a Speller that puts sep between tokens.
func NewSpeller(tokens []string, sep string) *Speller {
	s := &Speller{tokens: tokens, sep: sep}
	if sep == "" && !slices.ContainsFunc(tokens, func(token string) bool { return len(token) != 1 }) {
		for _, token := range tokens {
			s.bytes = append(s.bytes, token[0])
		}
	}
	return s
}

// Spell writes the tokens of values. Unless first, they continue a word.
func (s *Speller) Spell(w *Writer, values []int32, first bool) {
	if s.bytes == nil {
		Spell(w, s.tokens, s.sep, values, first)
		return
	}
	for chunk := range slices.Chunk(values, 16*chunkLength) {
		dst := w.room(len(chunk))[:len(chunk)]
		for i, v := range chunk {
			dst[i] = s.bytes[v]
		}
		w.keep(len(chunk))
	}
}

// Spell is [Speller.Spell] without the set-up that makes single bytes fast.
func Spell(w *Writer, tokens []string, sep string, values []int32, first bool) {
	for i, v := range values {
		if sep != "" && (i > 0 || !first) {
			w.Text(sep)
		}
		w.Text(tokens[v])
	}
}
