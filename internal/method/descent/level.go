package descent

import "unsafe"

// cuts[c] is what a draw in child c takes from the posts of its node: 1 from each
// post past c.
type cuts[S sum] [nodePosts][nodePosts]S

func newCuts[S sum]() *cuts[S] {
	c := new(cuts[S])
	for child := range c {
		for post := child + 1; post < nodePosts; post++ {
			c[child][post] = 1
		}
	}
	return c
}

// descendLevel finds a child in two steps of four ways, without a branch.
func (c *cuts[S]) descendLevel(level, _ []S, b *batch, count int) {
	// As a slice of whole nodes, the level needs fewer checks of bounds.
	nodes := unsafe.Slice((*[nodePosts]S)(level), len(level)/nodePosts)
	touch(nodes, b.node[:count])
	for i := range b.node[:count] {
		node, x := uint32(b.node[i]), b.offset[i]
		posts := &nodes[node]
		child := 4 * (atMost(posts[4], x) + atMost(posts[8], x) + atMost(posts[12], x))
		child += atMost(posts[child+1], x) + atMost(posts[child+2], x) + atMost(posts[child+3], x)
		b.node[i] = int32(node*nodeChildren + uint32(child))
		b.offset[i] -= uint64(posts[child])
		b.weight[i] = uint64(posts[child+1] - posts[child])

		cut := &c[child]
		subtract(line(&posts[0]), line(&cut[0]))
		if unsafe.Sizeof(*posts) > lineBytes {
			subtract(line(&posts[nodePosts/2]), line(&cut[nodePosts/2]))
		}
	}
}

// atMost returns 1 if post <= x, else 0.
func atMost[S sum](post S, x uint64) uint64 { return (uint64(post) + ^x) >> 63 }

const lineBytes = 64

// line views a cache line of posts as words.
func line[S sum](first *S) *[8]uint64 { return (*[8]uint64)(unsafe.Pointer(first)) }

// subtract serves two narrow posts with each word, as no post falls below 0. The
// compiler would not unroll a loop.
func subtract(a, b *[8]uint64) {
	a[0] -= b[0]
	a[1] -= b[1]
	a[2] -= b[2]
	a[3] -= b[3]
	a[4] -= b[4]
	a[5] -= b[5]
	a[6] -= b[6]
	a[7] -= b[7]
}

// touch brings the nodes of a large level into the cache. Go has no prefetch, but
// loads in so short a loop overlap their misses.
func touch[S sum](nodes [][nodePosts]S, indices []int32) {
	const cachedNodes = 1 << 9 // what the first cache holds
	if len(nodes) <= cachedNodes {
		return
	}
	var zero S
	for _, i := range indices {
		zero |= nodes[i][0]
	}
	nodes[0][0] = zero // keeps the loads from being dropped
}
