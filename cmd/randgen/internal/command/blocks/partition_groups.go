package blocks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/roster"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/size"
	"github.com/randgen-go/randgen/partition/groups"
	"github.com/randgen-go/randgen/profile"
)

// groupFlags name the blocks of a partition, and set conditions on them.
type groupFlags struct {
	names           *setting.Flag[groupNames]
	stratify, apart []string
}

// groupNames are those of --groups. The list is nil for the names 1 to count.
type groupNames struct {
	count int64
	list  []string
}

func (g groupNames) name(group int) string {
	if g.list == nil {
		return strconv.Itoa(group + 1)
	}
	return g.list[group]
}

func parseGroupNames(text string) (g groupNames, err error) {
	if text = strings.TrimSpace(text); !strings.Contains(text, ",") && strings.IndexAny(text, "-0123456789") == 0 {
		if g.count, err = size.Parse(text); err == nil && g.count == 0 {
			err = usage.Error("there must be at least 1 group")
		}
		return g, err
	}
	known := map[string]bool{}
	for name := range strings.SplitSeq(text, ",") {
		switch name = strings.TrimSpace(name); {
		case name == "":
			return g, usage.Error("a name is empty; give names with commas between them, or the number of groups")
		case known[name]:
			return g, usage.Errorf("the name %q comes twice; the sizes of groups are given with --sizes", name)
		}
		known[name], g.list, g.count = true, append(g.list, name), g.count+1
	}
	return g, nil
}

func newGroupFlags(c *cobra.Command) *groupFlags {
	g := &groupFlags{names: setting.New(c, "groups", "A,B,...|G", "split into groups of these names, or into G numbered ones; add --balanced for even sizes", parseGroupNames)}
	c.Flags().StringArrayVar(&g.stratify, "stratify", nil, "spread each value of this `COLUMN` of --table evenly, over blocks of even size; may be repeated")
	c.Flags().StringArrayVar(&g.apart, "apart", nil, "keep apart the names on each line of this `FILE`, or those who shared a block in an earlier csv; may be repeated")
	return g
}

// noGroups stands in where a command has no such flags.
func noGroups() *groupFlags { return &groupFlags{names: new(setting.Flag[groupNames])} }

// conditioned reports whether some assignments of the right sizes may be excluded.
func (g *groupFlags) conditioned() bool { return len(g.stratify)+len(g.apart) > 0 }

// fixBlocks lets --groups stand for -k, unless another flag fixes that.
func (g *groupFlags) fixBlocks(sh *shape) {
	if g.names.Given && !sh.k.Given && !sh.sizes.Given && !sh.file.Given && !sh.blockSize.Given {
		sh.k.Value, sh.k.Given = g.names.Value.count, true
	}
}

// checkBlocks checks the names against the number of blocks that the other flags give.
func (g *groupFlags) checkBlocks(sh *shape, c profile.Class) error {
	if i := slices.IndexFunc(sh.profiles, func(p profile.Profile) bool { return p.K() != g.names.Value.count }); i >= 0 {
		c.K = sh.profiles[i].K()
	}
	if g.names.Given && c.K != g.names.Value.count {
		return usage.Errorf("--groups gives %d groups, but the other flags give %d blocks", g.names.Value.count, c.K)
	}
	return nil
}

// remark says what a user of --groups may not expect.
func (g *groupFlags) remark(sh *shape, format string) {
	if !g.names.Given {
		return
	}
	if list := g.names.Value.list; len(list) == 1 {
		usage.Warn("--groups names one group, %q; put commas between names, or give the number of groups", list[0])
	}
	if sh.limit() == "" && sh.profiles == nil && len(g.stratify) == 0 && g.names.Value.count > 1 {
		usage.Note("the groups may differ in size; --balanced makes them even")
	}
	switch format {
	case "text":
		usage.Note("the blocks are in the order of --groups; --format groups, csv and json write their names")
	case "rgs", "npy":
		usage.Note("%s has each element's group, counted from 0 in the order of --groups", format)
	}
}

// bytesPerElement covers a sampler of package groups, with its set-up.
const bytesPerElement = 200

// sampler reads the conditions, and returns the sampler that meets them. people is nil
// if the elements are numbers from base.
func (g *groupFlags) sampler(in *input.Flags, sh *shape, c profile.Class, people *roster.Roster, base int64) (*groups.Sampler, error) {
	d := groups.Design{Class: c}
	switch {
	case len(sh.profiles) > 1 || sh.file.Given && g.names.Given:
		return nil, usage.Error("with --stratify or --apart, give the sizes of the groups with --sizes and not with --profile")
	case len(g.stratify) > 0 && c.K == 0:
		return nil, usage.Error("--stratify needs the number of groups or their size: give --groups, -k or --block-size")
	}
	err := cmp.Or(c.CheckNotEmpty(), in.Afford(bytesPerElement*float64(c.N)))
	if err != nil {
		return nil, err
	}
	if sh.profiles != nil {
		d = groups.Design{Sizes: sh.sizes.Value}
		for _, e := range sh.profiles[0] {
			if !sh.sizes.Given {
				d.Sizes = append(d.Sizes, slices.Repeat([]int64{e.Size}, int(e.Count))...)
			}
		}
	}
	if len(g.stratify) > 0 {
		if d.Strata, err = people.Strata(in, g.stratify); err != nil {
			return nil, err
		}
	}
	if err := g.readApart(in, &d, people, roster.Numbers(c.N, base)); err != nil {
		return nil, err
	}
	s, err := groups.NewSampler(in.Command.Context(), d)
	if errors.Is(err, randgen.ErrTooRare) {
		advice := "leave out some of --apart, such as the earliest round, or make the groups smaller"
		if sh.limit() == "" && sh.profiles == nil && d.Strata == nil {
			advice = "groups of even size, from --balanced or --block-size, are easier to find"
		}
		err = fmt.Errorf("%w; %s", err, advice)
	}
	return s, err
}

func (g *groupFlags) readApart(in *input.Flags, d *groups.Design, people *roster.Roster, names *roster.Directory) (err error) {
	if people != nil && len(g.apart) > 0 {
		if names, err = people.Directory(in); err != nil {
			return err
		}
	}
	members := 0
	for _, path := range g.apart {
		sets, err := names.ReadApart(in, path)
		if err != nil {
			return err
		}
		for _, set := range sets {
			members += len(set)
		}
		d.Apart, d.Name = append(d.Apart, sets...), names.Name
	}
	return in.Afford(bytesPerElement * float64(members))
}
