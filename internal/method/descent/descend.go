package descent

// treeKernels move the first count draws of a batch down a tree. At each node, a
// draw finds the child whose interval holds it, and shortens that interval by one.
type treeKernels[S sum] struct {
	// root sends them to children of the root. Posts past the last child lie
	// beyond every draw, whether or not it shortens them.
	root func(root *[rootPosts]S, children int, b *batch, count int)
	// level sends them on from nodes of level to their children. It may prefetch
	// those from below, which is nil at the leaves.
	level func(level, below []S, b *batch, count int)
}

// descend takes the first count draws of b to their leaves, and removes them
// from the sums on the way.
func (t *tree[S]) descend(b *batch, count int, k *treeKernels[S]) {
	k.root(&t.root, t.children, b, count)
	for i := len(t.levels) - 1; i > 0; i-- {
		k.level(t.levels[i], t.levels[i-1], b, count)
	}
	if len(t.levels) > 0 {
		k.level(t.levels[0], nil, b, count)
	}
}
