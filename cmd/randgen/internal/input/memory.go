package input

import "github.com/randgen-go/randgen/cmd/randgen/internal/budget"

// Memory returns the cap to which reading is held.
func (f *Flags) Memory() *budget.Cap { return f.memory }
