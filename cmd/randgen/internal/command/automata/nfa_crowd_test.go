package automata

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/randgen-go/randgen"
)

func TestOnlyWhatDoesNotFitAloneIsRefused(t *testing.T) {
	const workers, room = 4, 10
	for need, want := range map[int64]error{2: nil, 4: nil, room: nil, room + 1: randgen.ErrTooLarge} {
		var held atomic.Int64
		c := &crowd{afford: func(bytes float64) error {
			if float64(held.Load())+bytes > room {
				return randgen.ErrTooLarge
			}
			return nil
		}}
		var begun, group sync.WaitGroup
		begun.Add(workers)
		for range workers {
			group.Go(func() {
				meet := sync.OnceFunc(func() { begun.Done(); begun.Wait() })
				err := c.share(func(afford func(bytes float64) error) error {
					meet()
					if err := afford(float64(need)); err != nil {
						return err
					}
					defer held.Add(-need)
					if now := held.Add(need); now > room {
						t.Errorf("%d bytes are held", now)
					}
					return nil
				})
				if !errors.Is(err, want) {
					t.Errorf("%d bytes: got %v, want %v", need, err, want)
				}
			})
		}
		group.Wait()
	}
}
