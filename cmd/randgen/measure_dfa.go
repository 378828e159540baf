package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/measure"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// dfaMeasures are the numbers of the command info, and the accepting states.
var dfaMeasures = []measure.Measure[dfa.Info]{
	{Name: "accepting", Of: func(i dfa.Info) int64 { return int64(i.Accepting) }},
	{Name: "minimal_states", Of: func(i dfa.Info) int64 { return int64(i.MinimalStates) }},
	{Name: "components", Of: func(i dfa.Info) int64 { return int64(i.Components) }},
	{Name: "depth", Of: func(i dfa.Info) int64 { return int64(i.Depth) }},
	{Name: "transitions", Of: func(i dfa.Info) int64 { return int64(i.Transitions) }},
	{Name: "complete", Of: func(i dfa.Info) int64 {
		if i.Complete {
			return 1
		}
		return 0
	}},
	{Name: "states", Of: func(i dfa.Info) int64 { return int64(i.States) }},
	{Name: "letters", Of: func(i dfa.Info) int64 { return int64(i.Letters) }},
	{Name: "accessible", Of: func(i dfa.Info) int64 { return int64(i.Accessible) }},
}

// planDFAMeasures measures the automata of a class, given what drawing one needs.
func planDFAMeasures(m *measure.Flags[dfa.Info], states, letters int64, options []dfa.Option, need budget.Need) sampling.Plan {
	need.Bytes += float64(states) * (20*float64(letters) + 120) // minimising, and its result
	need.Advice = "--measure minimises each automaton, so use fewer states"
	title := fmt.Sprintf("Automata, %d states, %s", states, usage.Plural(setting.Int(letters), "letter"))
	return m.Plan(sampling.Plan{Length: states * letters, Need: need}, title, func(record measure.Recorder[dfa.Info]) (batch.Drawer, error) {
		sampler, err := dfa.NewSampler(setting.Int(states), setting.Int(letters), options...)
		return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
			a, err := sampler.Sample(ctx, s.Source)
			if errors.Is(err, randgen.ErrTooRare) {
				err = fmt.Errorf("sample %d: %w; relax the conditions or raise --max-attempts", s.Index, err)
			}
			if err != nil {
				return err
			}
			info, err := a.Info(ctx)
			if err != nil {
				return err
			}
			return record(s, info)
		}}, err
	})
}
