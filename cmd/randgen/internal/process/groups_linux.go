package process

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strconv"

	"golang.org/x/sys/unix"
)

// otherGroups returns the process groups of those in a leader's session and of their
// descendants, apart from the leader's own.
func otherGroups(leader int) (groups []int) {
	type entry struct{ pid, group int }
	var members []entry
	children := map[int][]entry{}
	names, _ := os.ReadDir("/proc") // without it, the leader's group is all that we know
	inSession := func(name os.DirEntry) bool {
		pid, _ := strconv.Atoi(name.Name()) // 0 asks for our own session
		session, _ := unix.Getsid(pid)
		return session == leader
	}
	if !slices.ContainsFunc(names, inSession) { // as after most runs
		return nil
	}
	for _, name := range names {
		pid, err := strconv.Atoi(name.Name())
		if err != nil {
			continue
		}
		// A process may end at any time. Its name may hold spaces and parentheses.
		stat, _ := os.ReadFile("/proc/" + name.Name() + "/stat")
		var state string
		var parent, group, session int
		if _, err := fmt.Sscan(string(stat[bytes.LastIndexByte(stat, ')')+1:]), &state, &parent, &group, &session); err != nil {
			continue
		}
		if session == leader {
			members = append(members, entry{pid, group})
		} else {
			children[parent] = append(children[parent], entry{pid, group})
		}
	}
	for i := 0; i < len(members); i++ {
		if members[i].group != leader && members[i].group > 1 {
			groups = append(groups, members[i].group)
		}
		members = append(members, children[members[i].pid]...)
	}
	return groups
}
