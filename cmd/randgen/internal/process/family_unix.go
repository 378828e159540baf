//go:build unix

package process

import (
	"os/exec"
	"syscall"
)

// A family is a process with its descendants. It has a session of its own, so a
// Ctrl-C reaches it only through us, and it cannot take the terminal.
type family struct{ leader int }

func start(command *exec.Cmd) (family, error) {
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := command.Start(); err != nil {
		return family{}, err
	}
	return family{command.Process.Pid}, nil
}

// kill ends the leader's process group, and those that its descendants have made, as
// timeout and shells with job control do. It fails only for groups that are gone.
func (f family) kill() {
	for _, group := range append(otherGroups(f.leader), f.leader) {
		_ = syscall.Kill(-group, syscall.SIGKILL)
	}
}

func (family) close() {}

// Crashed reports whether a signal ended the program, not an exit.
func (r Result) Crashed() bool { return !r.State.Exited() }
