package main

import (
	"github.com/randgen-go/randgen/internal/blocks"
	"github.com/randgen-go/randgen/internal/emit"
)

// writeBlocks writes a partition as text or JSON.
func (f *partitionFlags) writeBlocks(w *emit.Writer, list *blocks.List) {
	brackets, ending := "{}", "\n"
	if f.Out.Format.Name == "json" {
		brackets, ending = "[]", "}\n"
		w.Text(`{"n":`).Int(f.n.Value).Text(`,"k":`).Int(int64(len(list.Ends))).Text(`,"blocks":`)
	}
	w.Byte(brackets[0])
	for i, block := range list.All() {
		if i > 0 {
			w.Byte(',')
		}
		if w.Byte(brackets[0]); f.items == nil {
			emit.Join(w, block, f.base.Value, ',')
		} else {
			emit.Spell(w, f.items, ",", block, true)
		}
		w.Byte(brackets[1])
	}
	w.Byte(brackets[1]).Text(ending)
}
