package profile

import (
	"io"

	"github.com/randgen-go/randgen/internal/text/emit"
)

// WriteText writes a size and its count on each line.
func (p Profile) WriteText(w io.Writer) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return emit.To(w, func(w *emit.Writer) {
		for _, e := range p {
			w.Int(e.Size).Byte(' ').Int(e.Count).Byte('\n')
		}
	})
}

// WriteJSON writes one line such as {"n":4,"k":3,"profile":[[1,2],[2,1]]}.
func (p Profile) WriteJSON(w io.Writer) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return emit.To(w, func(w *emit.Writer) {
		w.Text(`{"n":`).Int(p.N()).Text(`,"k":`).Int(p.K()).Text(`,"profile":[`)
		for i, e := range p {
			if i > 0 {
				w.Byte(',')
			}
			w.Byte('[').Int(e.Size).Byte(',').Int(e.Count).Byte(']')
		}
		w.Text("]}\n")
	})
}
