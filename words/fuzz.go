package words

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Corpus takes seed inputs. A [testing.F] is one.
type Corpus interface {
	Add(args ...any)
}

// Seed adds count words of n tokens to the corpus of a fuzz test whose target
// takes one []byte.
func Seed(corpus Corpus, src rand.Source, n int, tokens []string, count int) error {
	if corpus == nil || count < 0 {
		return fmt.Errorf("%w: the corpus is nil or the count is negative", randgen.ErrInvalid)
	}
	s, err := NewSampler(int64(n), tokens)
	if err != nil {
		return err
	}
	for range count {
		word, err := s.Sample(context.Background(), src)
		if err != nil {
			return err
		}
		corpus.Add([]byte(strings.Join(word, "")))
	}
	return nil
}

// WriteGoFuzz writes a file for testdata/fuzz/FuzzName, from which a target that
// takes one []byte receives exactly word.
func WriteGoFuzz(w io.Writer, word []byte) error {
	return emit.To(w, func(w *emit.Writer) {
		w.Text(emit.GoFuzzOpening).Text(emit.EscapeGo(string(word))).Text(emit.GoFuzzClosing)
	})
}
