package descent

type (
	// A rootKernel sends the first count draws of b to children of the root.
	rootKernel[S sum] func(root *[rootPosts]S, b *batch, count int)
	// A levelKernel sends them on from nodes of level to their children. It may
	// prefetch those from below, which is nil at the leaves.
	levelKernel[S sum] func(level, below []S, b *batch, count int)
)

// descend takes the first count draws of b to their leaves, and removes them
// from the sums on the way.
func (t *tree[S]) descend(b *batch, count int, root rootKernel[S], level levelKernel[S]) {
	root(&t.root, b, count)
	for i := len(t.levels) - 1; i > 0; i-- {
		level(t.levels[i], t.levels[i-1], b, count)
	}
	if len(t.levels) > 0 {
		level(t.levels[0], nil, b, count)
	}
}

func descendRoot[S sum](root *[rootPosts]S, b *batch, count int) {
	for i := range min(count, maxLanes) {
		b.node[i] = int32(enter(root[:], b, i))
	}
}

func descendLevel[S sum](level, _ []S, b *batch, count int) {
	for i := range min(count, maxLanes) {
		node := int(b.node[i])
		b.node[i] = int32(node*nodeChildren + enter(level[node*nodePosts:][:nodePosts], b, i))
	}
}

// enter returns the child whose interval holds draw i, and shortens it by one.
func enter[S sum](posts []S, b *batch, i int) (child int) {
	x := S(b.offset[i])
	child = len(posts) - 1
	for j := 1; j < len(posts); j++ {
		beyond := S(int64(x-posts[j]) >> 63) // -1 if the post lies beyond x, else 0
		posts[j] += beyond
		child += int(beyond)
	}
	b.offset[i], b.weight[i] = uint64(x-posts[child]), uint64(posts[child+1]+1-posts[child])
	return child
}
