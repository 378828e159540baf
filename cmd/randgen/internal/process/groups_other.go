//go:build unix && !linux

package process

// otherGroups would need a list of all processes, which has no portable form.
func otherGroups(int) []int { return nil }
