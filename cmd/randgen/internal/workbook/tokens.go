package workbook

import (
	"encoding/xml"
	"errors"
	"io"
)

// maxOpenBytes bounds the tags that are open, together with the token that is being
// read. A decoder keeps those in some 25 times their size. A cell has at most 32,767
// characters, each of at most 10 bytes.
const maxOpenBytes = 1 << 20

var errTooOpen = errors.New("a tag or a text is too long, or tags are nested too deeply")

// tokens reads XML in bounded memory, however long it is.
type tokens struct {
	raw   *xml.Decoder
	input *io.LimitedReader
	open  []int64 // for each depth, the bytes of the tags that are open there
}

func newDecoder(r io.Reader) *xml.Decoder {
	input := &io.LimitedReader{R: r}
	return xml.NewTokenDecoder(&tokens{raw: xml.NewDecoder(input), input: input, open: []int64{0}})
}

// Token leaves it to the decoder around it to check that tags match.
func (t *tokens) Token() (xml.Token, error) {
	depth, start := len(t.open)-1, t.raw.InputOffset()
	t.input.N = maxOpenBytes - t.open[depth]
	token, err := t.raw.RawToken()
	if t.input.N <= 0 {
		return nil, errTooOpen
	}
	switch token.(type) {
	case xml.StartElement:
		t.open = append(t.open, t.open[depth]+t.raw.InputOffset()-start)
	case xml.EndElement:
		t.open = t.open[:max(depth, 1)]
	}
	return token, err
}
