package count

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/meter"
)

func (c AutomatonClass) countMinimal(ctx context.Context) (*big.Int, error) {
	tooLarge := fmt.Errorf("%w: minimal automata are counted one by one, which needs all automata of the size times their transitions <= 2e8", randgen.ErrTooLarge)
	if c.States*c.Letters > maxCells {
		return nil, tooLarge
	}
	list, err := dfa.NewList(ctx, int(c.States), int(c.Letters), c.options()...)
	if errors.Is(err, randgen.ErrImpossible) {
		return new(big.Int), nil
	} else if err != nil {
		return nil, err
	}
	all := c
	all.Minimal, all.StronglyConnected = false, false
	if c.Letters > 1 && c.States > 20 { // at least states! structures: no need to count them
		return nil, tooLarge
	}
	listed, err := Automata(meter.Part(ctx, 0, 0, 1), all)
	if err != nil {
		return nil, err
	} else if listed.Cmp(big.NewInt(maxListed/(c.States*c.Letters))) > 0 {
		return nil, tooLarge
	}
	if _, places := c.labels(); max(c.Mealy, c.Moore) > places+2 {
		return c.fromFewOutputs(meter.Part(ctx, 0, 0, 1), places)
	}
	count, m := int64(0), meter.Of(ctx)
	for range list.All() {
		if count++; count%1024 == 0 {
			m.Reach(float64(count) / float64(listed.Int64())) // too low by the share that is not minimal
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return big.NewInt(count), nil
}

// fromFewOutputs counts the minimal machines with outputs in so many places. Whether one
// is minimal depends only on which of those are equal. So the count is a polynomial of
// that degree in the number of outputs, and Newton's formula extends its first values.
func (c AutomatonClass) fromFewOutputs(ctx context.Context, places int64) (*big.Int, error) {
	sum, differences := new(big.Int), make([]*big.Int, places+1)
	for i := range places + 1 {
		few := c
		few.Mealy, few.Moore = min(c.Mealy, i+1), min(c.Moore, i+1)
		var err error
		if differences[i], err = few.countMinimal(ctx); err != nil {
			return nil, err
		}
		for j := i; j > 0; j-- {
			differences[j-1].Sub(differences[j], differences[j-1])
		}
		term := new(big.Int).Binomial(max(c.Mealy, c.Moore)-1, i)
		sum.Add(sum, term.Mul(term, differences[0]))
	}
	return sum, nil
}

func (c AutomatonClass) options() (options []dfa.Option) {
	add := func(given bool, option dfa.Option) {
		if given {
			options = append(options, option)
		}
	}
	add(c.Mealy > 0, dfa.Mealy(int(c.Mealy)))
	add(c.Moore > 0, dfa.Moore(int(c.Moore)))
	add(c.FixAccepting, dfa.AcceptCount(int(c.Accepting)))
	add(c.Partial, dfa.Partial())
	add(c.Minimal, dfa.Minimal())
	add(c.StronglyConnected, dfa.StronglyConnected())
	return options
}
