package sampling

import "time"

// A Suite describes samples that a plan has made itself, from [Flags.Seed], for --stats.
type Suite struct {
	Words   int64         `json:"words"`
	Letters int64         `json:"letters"`
	Bits    int64         `json:"-"`
	Elapsed time.Duration `json:"-"`
}

// Seed returns the seed of the run.
func (f *Flags) Seed() uint64 { return f.seed.Value }
