package descent

import "slices"

// treeKernels move the first count draws of a batch down a tree.
type treeKernels[S sum] struct {
	// root sends them to children of the root.
	root func(root *[rootPosts]S, b *batch, count int)
	// level sends them on from nodes of level to their children. It may prefetch
	// those from below, which is nil at the leaves.
	level func(level, below []S, b *batch, count int)
}

// descend takes the first count draws of b to their leaves, and removes them
// from the sums on the way.
func (t *tree[S]) descend(b *batch, count int, k treeKernels[S]) {
	k.root(&t.root, b, count)
	for i := len(t.levels) - 1; i > 0; i-- {
		k.level(t.levels[i], t.levels[i-1], b, count)
	}
	if len(t.levels) > 0 {
		k.level(t.levels[0], nil, b, count)
	}
}

func descendRoot[S sum](root *[rootPosts]S, b *batch, count int) {
	last := slices.Index(root[:], root[rootChildren]) // the children past it have no weight
	for i := range min(count, maxLanes) {
		b.node[i] = int32(enter(root[:last+1], b, i))
	}
	for post := last + 1; post < rootPosts; post++ {
		root[post] = root[last]
	}
}

func descendLevel[S sum](level, _ []S, b *batch, count int) {
	nodes := b.node[:count]
	// Go has no prefetch, but loads in so short a loop overlap their cache misses.
	var zero S
	for _, node := range nodes {
		zero |= level[int(node)*nodePosts]
	}
	for i, node := range nodes {
		nodes[i] = node*nodeChildren + int32(zero) + int32(enter(level[int(node)*nodePosts:][:nodePosts], b, i))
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
