//go:build !amd64 || purego

package emit

func supported() []kernel { return []kernel{noKernel} }

func (kernel) putGroups(c cursor, _ []int32, _ *layout, _ int) (after cursor, done int) { return c, 0 }
