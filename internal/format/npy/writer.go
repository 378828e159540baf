// Package npy writes the transition table as a NumPy array.
package npy

import (
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write}

func write(w *emit.Writer, a *model.View) {
	emit.NPYHeader[int32](w, int64(a.States), int64(a.Letters))
	emit.Binary(w, a.Table, 0)
}
