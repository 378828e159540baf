package rank

import "context"

// A GrowthOrder is the [Order] of a Growth without Names.
type GrowthOrder struct {
	Growth
	table *lazy[growthTable]
}

var growthTables shelf[Growth, growthTable]

// Order returns the order of g, which builds nothing yet.
func (g Growth) Order() GrowthOrder { return GrowthOrder{g, growthTables.take(g)} }

// Ranker is that of [Order]. With Outputs, its Rank returns the first of a
// sequence's ranks, and its Unrank leaves in rank which of them it was.
func (o GrowthOrder) Ranker(ctx context.Context) (Ranker, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	table, err := o.table.get(ctx, o.newTable)
	if err != nil {
		return nil, err
	}
	if o.Names > 0 {
		return &namedRanker{window: newWindow(table)}, nil
	}
	return &growthRanker{window: newWindow(table)}, nil
}

// Cursor is that of [Order].
func (o GrowthOrder) Cursor(member []int32) Cursor { return o.NewCursor(member) }
