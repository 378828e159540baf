package experiment

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/runname"
	"github.com/randgen-go/randgen/internal/text/size"
)

// A Pool tallies rows of measures, size by size. It keeps no rows, but a [Tally] for
// each size and measure. The zero Pool is empty.
//
// The column run of a row says what it is. Rows of different classes are refused, those
// of different seeds are pooled, and a sample that comes again counts once.
//
// Rows need not name a run. Then a file with the same numbers of samples as an earlier
// one is a copy if it has the same values, and is of another seed if not. A file that
// shares only some of its numbers with earlier ones is refused.
type Pool struct {
	// Incomplete lets [Pool.Results] pool what is there, although samples are missing.
	Incomplete bool
	// Exact says that the rows are those of whole lists, where no run says so.
	Exact bool
	// Count, unless it is 0, is the number of samples that each size must have.
	Count int64

	columns *columns // those of the first file
	header  *columns // the last of a CSV file, which serves the parts that follow it
	files   int
	empty   string // the name of a file with nothing in it

	sizes      []*sizeRows
	sizeAt     map[string]*sizeRows
	runs       []*run
	runNamed   map[string]*run
	tracks     map[trackKey]*track
	current    *track // of the last row
	origin     uint64 // the sample of the first row
	disordered bool   // whether the rows have come otherwise than one run from there writes them

	piece  piece
	copies map[uint64][]uint64 // for the numbers of each piece, the values with which they came
}

// A Parameter is a number that a sweep adds to its rows: n, k or density.
type Parameter struct {
	Name  string
	Value *big.Rat
}

// String returns such as "n = 100".
func (p Parameter) String() string { return p.Name + " = " + size.FormatDecimal(p.Value) }

// A run is what a pool has seen of the rows that have one name.
type run struct {
	runname.Name
	name, where string // where its first row is
	tracks      []*track
}

// lowWord is a sample's number as a pool keeps it. A rank in a list may pass 2^64.
func lowWord(number *big.Int) uint64 {
	return new(big.Int).And(number, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

// series names the runs that give one object for one number.
func (r *run) series() string {
	if r.IsList() {
		return "list " + new(big.Int).Rsh(r.First, 64).String()
	}
	return r.Seed
}

// span bounds the samples at one size.
func (r *run) span() uint64 {
	switch {
	case r.Samples == 0:
		return math.MaxUint64
	case r.IsList():
		return uint64(r.Samples)
	}
	return uint64(r.Samples) / uint64(r.Sizes)
}

// sizeRows is what is kept of the rows of one size.
type sizeRows struct {
	parameters []Parameter
	hash       uint64 // of those
	read       uint64 // its rows, with those that came again
	tallies    []Tally
	series     map[string]*numberSet // the samples of each seed; those of no run are under ""
	tracks     []*track              // of the runs that have names
	methods    map[string]*run       // for each seed, a run that tells its method
}

// A track is what has come of one run at one size.
type track struct {
	run         *run // nil if the rows name none
	size        *sizeRows
	first, span uint64
	own, series *numberSet
	tallies     []Tally // those of the size, or of a piece
}

type trackKey struct {
	run  *run
	size *sizeRows
}

// A piece is rows without a run, up to the end of their file or to a number that they
// repeat. Only then is it known whether they are a copy, so it has tallies of its own.
type piece struct {
	tracks          []*track
	numbers, values uint64 // sums of hashes, which do not depend on the order of the rows
	overlap         string // names the first sample that an earlier piece had
}

// maxTracks bounds the runs of a pool, each counted once for each of its sizes.
const maxTracks = 1 << 20

func (p *Pool) init() {
	if p.tracks == nil {
		p.sizeAt, p.runNamed = map[string]*sizeRows{}, map[string]*run{}
		p.tracks, p.copies = map[trackKey]*track{}, map[uint64][]uint64{}
	}
}

func (p *Pool) add(r *row, where func() string) (err error) {
	if p.sizes == nil {
		p.origin = r.sample
	}
	if r.changed || p.current == nil {
		p.current, err = p.trackOf(r, where)
		if err != nil {
			return err
		}
	}
	t := p.current
	if r.sample-t.first >= t.span && t.run != nil {
		return invalid("the run %.100s has no sample %d; a spreadsheet may have changed the numbers", t.run.name, r.sample)
	}
	isNew := t.own.add(r.sample)
	if !isNew && t.run == nil {
		if err := p.endPiece(); err != nil {
			return err
		}
		return p.add(r, where)
	}
	if len(t.series.words) > maxWords {
		return fmt.Errorf("%w: the numbers of the samples are too scattered to check; sort the rows by them", randgen.ErrTooLarge)
	}
	p.disordered = p.disordered || r.sample-p.origin != t.size.read || t.size != p.sizes[len(p.sizes)-1]
	t.size.read++
	isNew = t.series.add(r.sample)
	if t.run == nil {
		p.piece.note(r, t.size.hash)
		if !isNew && p.piece.overlap == "" {
			p.piece.overlap = fmt.Sprintf("sample %d%s comes again (%s)", r.sample, runname.At(t.size.parameters), where())
		}
	} else if !isNew {
		return nil
	}
	for i, value := range r.values {
		t.tallies[i].AddMeasured(value)
	}
	return nil
}

func (p *Pool) trackOf(r *row, where func() string) (*track, error) {
	run, err := p.runOf(r.run, where)
	if err != nil {
		return nil, err
	}
	size, err := p.sizeOf(r.parameters)
	if err != nil {
		return nil, err
	}
	if t := p.tracks[trackKey{run, size}]; t != nil {
		return t, nil
	}
	if len(p.tracks) == maxTracks {
		return nil, fmt.Errorf("%w: the rows have more than %d pairs of a run and a size", randgen.ErrTooLarge, maxTracks)
	}
	err = size.admit(run)
	if err != nil {
		return nil, err
	}
	t, series := &track{run: run, size: size, own: new(numberSet), tallies: size.tallies}, ""
	if run == nil {
		t.tallies, p.piece.tracks = make([]Tally, len(size.tallies)), append(p.piece.tracks, t)
	} else {
		t.first, t.span, series = lowWord(run.First), run.span(), run.series()
		run.tracks, size.tracks = append(run.tracks, t), append(size.tracks, t)
	}
	if size.series[series] == nil {
		size.series[series] = new(numberSet)
	}
	t.series, p.tracks[trackKey{run, size}] = size.series[series], t
	return t, nil
}

// admit refuses a second method for one seed, whose samples would be neither the same
// nor independent. A sweep that passes from descent to backbone is named auto.
func (s *sizeRows) admit(r *run) error {
	if r == nil {
		return nil
	}
	earlier := cmp.Or(s.methods[r.Seed], r)
	methods := []string{earlier.Method, r.Method}
	if earlier.Method != r.Method && (!slices.Contains(methods, "auto") || slices.Contains(methods, "rank")) {
		return invalid("these rows take the same random bits as those before (%s), by another method; give each method its own --seed, or summarize them apart", earlier.where)
	}
	if earlier == r || earlier.Method == "auto" {
		s.methods[r.Seed] = r
	}
	return nil
}

// runOf returns nil for rows that name no run.
func (p *Pool) runOf(name string, where func() string) (*run, error) {
	if name == "" || p.runNamed[name] != nil {
		return p.runNamed[name], nil
	}
	parsed, err := runname.Parse(name)
	if err != nil {
		return nil, err
	}
	r := &run{Name: parsed, name: name, where: where()}
	if p.runs != nil && r.Class != p.runs[0].Class {
		return nil, invalid("these rows measure other objects than those before (%s), such as of another -n; summarize each class apart, or compare sizes with --sweep", p.runs[0].where)
	}
	p.runs, p.runNamed[name] = append(p.runs, r), r
	return r, nil
}

var hashSeed = maphash.MakeSeed()

func (p *Pool) sizeOf(values []*big.Rat) (*sizeRows, error) {
	var parameters []Parameter
	for i, value := range values {
		parameters = append(parameters, Parameter{p.columns.parameters[i], value})
	}
	key := runname.At(parameters)
	if known := p.sizeAt[key]; known != nil {
		return known, nil
	}
	if len(p.sizes) == MaxSizes {
		return nil, fmt.Errorf("%w: the rows have more than %d sizes", randgen.ErrTooLarge, MaxSizes)
	}
	rows := &sizeRows{parameters: parameters, hash: maphash.String(hashSeed, key), tallies: make([]Tally, len(p.columns.measures)), series: map[string]*numberSet{}, methods: map[string]*run{}}
	p.sizes, p.sizeAt[key] = append(p.sizes, rows), rows
	return rows, nil
}

func (p *piece) note(r *row, size uint64) {
	hash := mix(size, r.sample)
	p.numbers += hash
	for _, value := range r.values {
		hash = mix(hash, uint64(value))
	}
	p.values += hash
}

// mix is not linear, so sums of it tell apart sets whose members have the same sum.
func mix(hash, value uint64) uint64 {
	high, low := bits.Mul64(hash^value, (hash+value)^0x9e3779b97f4a7c15)
	return high ^ low
}

// endPiece pools the piece, unless it is a copy.
func (p *Pool) endPiece() error {
	piece, known := p.piece, p.copies[p.piece.numbers]
	p.piece.tracks, p.piece.numbers, p.piece.values, p.piece.overlap, p.current = nil, 0, 0, "", nil
	if piece.overlap != "" && known == nil {
		return invalid("%s, and no column run tells whether it is the same sample; leave out a part that ran twice, or summarize each seed apart", piece.overlap)
	}
	isCopy := slices.Contains(known, piece.values)
	for _, t := range piece.tracks {
		delete(p.tracks, trackKey{nil, t.size})
		for i := 0; i < len(t.tallies) && !isCopy; i++ {
			t.size.tallies[i].Merge(&t.tallies[i])
		}
	}
	if piece.tracks != nil && !isCopy {
		p.copies[piece.numbers] = append(known, piece.values)
	}
	return nil
}
