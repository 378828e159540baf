package descent

import "unsafe"

// descendRoot compares each draw with every post, a word of posts at a time. A
// search, as in the levels, would make each draw wait for the one before it.
func descendRoot[S sum](root *[rootPosts]S, children int, b *batch, count int) {
	width := 8 * uint64(unsafe.Sizeof(root[0]))
	ones := uint64(1)<<width | 1 // 1 in each post of a word
	posts := uint64(children/4+1) * 4
	words := unsafe.Slice((*[2]uint64)(unsafe.Pointer(root)), posts*width/128)
	for i, x := range b.offset[:count] {
		// Adding the bias carries into the sign of each post that lies beyond x.
		bias, beyond := (1<<(width-1)-1-x)*ones, uint64(0)
		for j := range words {
			w := &words[j]
			first, second := (w[0]+bias)>>(width-1)&ones, (w[1]+bias)>>(width-1)&ones
			w[0], w[1], beyond = w[0]-first, w[1]-second, beyond+first+second
		}
		child := (posts - 1 - beyond - beyond>>32) % rootPosts
		start, end := uint64(root[child]), uint64(root[(child+1)%rootPosts])+1
		b.node[i], b.offset[i], b.weight[i] = int32(child), x-start, end-start
	}
}
