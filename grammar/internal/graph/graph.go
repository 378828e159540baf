// Package graph resolves the part of a grammar that its start rule needs, refuses what is
// wrong there, and finds the shortest word of each node.
package graph

import (
	"cmp"
	"container/heap"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

const (
	// MaxLength is the most characters of a word.
	MaxLength = 1_000_000

	// MaxParts bounds the nodes, the characters of literals and the counts of repeats together.
	MaxParts = 2_000_000

	// Never is the length of the shortest word where there is none.
	Never = math.MaxInt32
)

// A Node is a [form.Node] with its calls resolved: the one item of a call is the body of its
// rule. A call of no rule is a fault, and a set has only characters that can be written.
type Node struct {
	*form.Node
	ID    int
	Op    form.Op
	Items []*Node
	Set   runes.Set

	// Weight is how much likelier than others a call is. At 0 it has no word.
	Weight float64

	// Shortest is the length of the shortest word, at most MaxLength+1, or Never. A
	// space and an end count as one character.
	Shortest int

	// Best is the item of a choice that leads to that word in finitely many steps.
	Best int

	Parents []Edge
}

// An Edge is an item of a node.
type Edge struct {
	Node  *Node
	Index int
}

// A Graph is a grammar from one start rule. It is read-only.
type Graph struct {
	Nodes []*Node // by ID
	Root  *Node
	Start string

	Bytes bool
	Lexer form.Lexer
	Gap   *Node // a hidden token, or nil if there is none or all are left out
	Space *Node // one of the spaces, or nil
}

// New returns the graph of a start rule, which may be "" for the default.
func New(source *form.Grammar, start string, weights map[string]float64) (*Graph, error) {
	b := &builder{
		Graph: &Graph{Bytes: source.Bytes, Lexer: source.Lexer},
		rules: map[string]*form.Rule{}, nodes: map[*form.Node]*Node{},
	}
	for i, rule := range source.Rules {
		b.rules[rule.Name] = &source.Rules[i]
	}
	first, err := startRule(source, start)
	if err != nil {
		return nil, err
	}
	if first.Auxiliary && source.Lexer != nil {
		return nil, first.Errorf("%.60s is a rule of the lexer; start from a rule of the parser", first.Name)
	}
	b.Start = first.Name
	root := &form.Node{Op: form.Call, Place: first.Place, Text: first.Name}
	if source.Gap != nil {
		// A cover reaches the hidden tokens at the start of a word.
		gap := &form.Node{Op: form.Token, Kind: form.Hidden, Items: []*form.Node{source.Gap}}
		root = form.Join(form.Sequence, &form.Node{Op: form.Repeat, Max: 1, Wildcard: true, Items: []*form.Node{gap}}, root)
		b.Gap = b.node(gap)
	}
	b.Root = b.node(root)
	for i, parts := 0, 0; i < len(b.Nodes); i++ {
		n := b.Nodes[i]
		b.resolve(n)
		parts += 1 + max(n.Min, n.Max)
		if n.Op == form.Literal {
			parts += len(n.Text)
		}
		if parts > MaxParts {
			return nil, n.TooLargef("with its repeats written out, the grammar has over %d parts", MaxParts)
		}
	}
	err = b.weigh(source, weights)
	if err != nil {
		return nil, err
	}
	err = b.check(first)
	if b.Gap != nil && b.Gap.Shortest == Never {
		b.Gap = nil
	}
	return b.Graph, err
}

// startRule returns the rule of a name. By default it is the first that no other uses.
func startRule(source *form.Grammar, name string) (*form.Rule, error) {
	if name != "" {
		return lookUp(source, name)
	}
	used := map[string]bool{}
	for _, rule := range source.Rules {
		seen := map[*form.Node]bool{}
		var visit func(n *form.Node)
		visit = func(n *form.Node) {
			if seen[n] {
				return
			}
			seen[n] = true
			if n.Op == form.Call && n.Text != rule.Name {
				used[n.Text] = true
			}
			for _, item := range n.Items {
				visit(item)
			}
		}
		visit(rule.Body)
	}
	i := slices.IndexFunc(source.Rules, func(r form.Rule) bool { return !r.Auxiliary && !used[r.Name] })
	if i < 0 {
		i = slices.IndexFunc(source.Rules, func(r form.Rule) bool { return !r.Auxiliary })
	}
	if i < 0 {
		return nil, fmt.Errorf("%w: the grammar has no rule to start from", randgen.ErrInvalid)
	}
	return &source.Rules[i], nil
}

// lookUp returns the rule of a name, which may be in another case if that is unambiguous.
func lookUp(source *form.Grammar, name string) (*form.Rule, error) {
	var alike []*form.Rule
	for i, rule := range source.Rules {
		if rule.Name == name {
			return &source.Rules[i], nil
		}
		if strings.EqualFold(rule.Name, name) {
			alike = append(alike, &source.Rules[i])
		}
	}
	if len(alike) != 1 {
		return nil, fmt.Errorf("%w: the grammar has no rule %.60q", randgen.ErrInvalid, name)
	}
	return alike[0], nil
}

type builder struct {
	*Graph
	rules map[string]*form.Rule
	nodes map[*form.Node]*Node
}

func (b *builder) node(source *form.Node) *Node {
	if b.nodes[source] == nil {
		b.nodes[source] = &Node{Node: source, ID: len(b.Nodes), Op: source.Op, Weight: 1}
		b.Nodes = append(b.Nodes, b.nodes[source])
	}
	return b.nodes[source]
}

var (
	allBytes = runes.Set{{First: 0, Last: 0xFF}}
	scalars  = runes.Set{{First: 0, Last: 0xD7FF}, {First: 0xE000, Last: unicode.MaxRune}}
)

// Characters returns all that a word can hold.
func (g *Graph) Characters() runes.Set {
	if g.Bytes {
		return allBytes
	}
	return scalars
}

// resolve gives a node its items.
func (b *builder) resolve(n *Node) {
	items := n.Node.Items
	switch {
	case n.Op == form.Call && b.rules[n.Text] != nil:
		items = []*form.Node{b.rules[n.Text].Body}
	case n.Op == form.Call, n.Op == form.Fault:
		n.Op, items = form.Fault, nil
	case n.Op == form.Repeat && n.Max == 0:
		n.Op, items = form.Sequence, nil
	case n.Op == form.Class:
		n.Set = n.Node.Set.Intersect(b.Characters())
	case n.Op == form.Space:
		b.Space = n
	}
	for i, source := range items {
		item := b.node(source)
		n.Items, item.Parents = append(n.Items, item), append(item.Parents, Edge{n, i})
	}
}

// weigh gives each call the weight of its rule, which need not be defined.
func (b *builder) weigh(source *form.Grammar, weights map[string]float64) error {
	calls := map[string][]*Node{}
	for _, n := range b.Nodes {
		if n.Node.Op == form.Call {
			calls[n.Text] = append(calls[n.Text], n)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		weight := weights[name]
		if calls[name] == nil {
			rule, err := lookUp(source, name)
			if err != nil {
				return err
			}
			name = rule.Name
		}
		for _, call := range calls[name] {
			call.Weight = weight
		}
	}
	return nil
}

// check refuses what is wrong among the nodes that are not left out, and measures them all.
func (b *builder) check(start *form.Rule) error {
	needed := b.reach(func(n *Node) bool { return n.Weight > 0 })
	for _, n := range needed {
		err := b.faultOf(n)
		if err != nil {
			return err
		}
	}
	b.measure(true)
	for _, n := range needed {
		if n.Op == form.Call && n.Shortest == Never {
			rule := b.rules[barrenCause(n).Text]
			return rule.Errorf("the rule %.60s derives no word; give it an alternative that ends", rule.Name)
		}
	}
	b.measure(false)
	name := cmp.Or(start.Name, "the language")
	switch {
	case b.Root.Shortest == Never:
		for _, n := range b.reach(func(n *Node) bool { return n.Shortest == Never && n.Weight > 0 }) {
			if n.Err != nil {
				return n.Err
			}
		}
		return fmt.Errorf("%w: %.60s has no word", randgen.ErrImpossible, name)
	case b.Root.Shortest > MaxLength:
		return start.TooLargef("the shortest word of %.60s has over %d characters", name, MaxLength)
	}
	return nil
}

// reach returns the root, and the nodes that it leads to through such as pass a test.
func (g *Graph) reach(passes func(*Node) bool) []*Node {
	reached, seen := []*Node{g.Root}, make([]bool, len(g.Nodes))
	for i := 0; i < len(reached); i++ {
		for _, item := range reached[i].Items {
			if !seen[item.ID] && passes(item) {
				reached, seen[item.ID] = append(reached, item), true
			}
		}
	}
	return reached
}

func (b *builder) faultOf(n *Node) error {
	isWide := func(c rune) bool { return c > 0xFF }
	switch {
	case n.Op == form.Fault && n.Node.Op == form.Call:
		return n.Errorf("the rule %.60s is not defined; define it, or add the file that does", n.Text)
	case n.Op == form.Fault:
		return n.Err
	case b.Bytes && (n.Op == form.Literal && strings.ContainsFunc(n.Text, isWide) || n.Op == form.Class && !slices.Equal(n.Set, n.Node.Set)):
		return n.Errorf("a character above 255 is no byte; read the grammar as Unicode")
	}
	return nil
}

// barrenCause follows a call without a word to one that depends on itself.
func barrenCause(n *Node) *Node {
	seen := map[*Node]bool{}
	for n.Op != form.Call || !seen[n] {
		seen[n] = true
		n = n.Items[slices.IndexFunc(n.Items, func(item *Node) bool { return item.Shortest == Never })]
	}
	return n
}

// measure sets Shortest and Best, by Knuth's generalisation of Dijkstra's algorithm (1977).
// If it is lenient, only endless recursion leaves a node without a word.
func (g *Graph) measure(lenient bool) {
	var queue Queue
	waiting, sums := make([]int, len(g.Nodes)), make([]int, len(g.Nodes))
	for _, n := range g.Nodes {
		n.Shortest, waiting[n.ID] = Never, 1
		if n.Op == form.Sequence {
			waiting[n.ID] = len(n.Items)
		}
		length, isLeaf := n.ownLength()
		if isLeaf {
			waiting[n.ID] = 0
			if length != Never || lenient {
				queue.Add(n, min(length, MaxLength+1))
			}
		}
	}
	for len(queue) > 0 {
		n, length := queue.Take()
		n.Shortest = length
		for _, e := range n.Parents {
			parent, total := e.Node, int64(length)
			if parent.Op == form.Repeat {
				total *= int64(parent.Min)
			}
			sums[parent.ID] = int(min(int64(sums[parent.ID])+total, MaxLength+1))
			waiting[parent.ID]--
			if waiting[parent.ID] == 0 {
				parent.Best = e.Index
				queue.Add(parent, sums[parent.ID])
			}
		}
	}
}

// ownLength returns the length of a node's shortest word, if that depends on no item.
func (n *Node) ownLength() (length int, isLeaf bool) {
	switch {
	case n.Weight == 0, n.Op == form.Fault, n.Op == form.Choice && len(n.Items) == 0, n.Op == form.Class && len(n.Set) == 0:
		return Never, true
	case n.Op == form.Literal:
		return utf8.RuneCountInString(n.Text), true
	case n.Op == form.Class, n.Op == form.Space, n.Op == form.End:
		return 1, true
	}
	return 0, len(n.Items) == 0 || n.Op == form.Repeat && n.Min == 0
}

// A Queue gives out nodes by ascending length, and then by ID.
type Queue []queued

type queued struct {
	node   *Node
	length int
}

// Add puts a node in.
func (q *Queue) Add(n *Node, length int) { heap.Push((*byLength)(q), queued{n, length}) }

// Take removes the first node.
func (q *Queue) Take() (n *Node, length int) {
	first := heap.Pop((*byLength)(q)).(queued)
	return first.node, first.length
}

type byLength Queue

func (q byLength) Len() int      { return len(q) }
func (q byLength) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *byLength) Push(x any)   { *q = append(*q, x.(queued)) }

func (q byLength) Less(i, j int) bool {
	return cmp.Or(q[i].length-q[j].length, q[i].node.ID-q[j].node.ID) < 0
}

func (q *byLength) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
