//go:build audit && linux

package audit

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// slurmConf is for one node that claims a core for each task. The long time-outs keep
// a busy machine from passing for a dead one.
const slurmConf = `ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller}
SlurmdPort={node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={dir}/munge.socket
StateSaveLocation={dir}/state
SlurmdSpoolDir={dir}/spool
SlurmctldPidFile={dir}/slurmctld.pid
SlurmdPidFile={dir}/slurmd.pid
SlurmctldLogFile={dir}/slurmctld.log
SlurmdLogFile={dir}/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=100
BatchStartTimeout=300
SlurmdTimeout=0
ReturnToService=2
NodeName={host} NodeAddr=127.0.0.1 CPUs=32 RealMemory=100000
PartitionName=all Nodes=ALL Default=YES
`

// A cluster is Slurm on the loopback interface, with all its state in one folder.
type cluster struct {
	dir     string
	env     []string
	stopped atomic.Bool // whether a daemon has ended
}

func startCluster(t *testing.T) *cluster {
	for _, program := range []string{"munged", "slurmctld", "slurmd", "sbatch"} {
		tooltest.Need(t, program)
	}
	host := stattest.Must(os.Hostname())
	addresses, _ := net.LookupIP(host)
	switch {
	case os.Getuid() != 0:
		t.Skip("Slurm needs root")
	case len(addresses) == 0 || slices.ContainsFunc(addresses, func(ip net.IP) bool { return !ip.IsLoopback() }):
		t.Skip("Slurm listens on the address of the host's name, which is not a loopback address")
	}
	c := &cluster{dir: t.TempDir()}
	host, _, _ = strings.Cut(host, ".")
	ports := freePorts(2)
	conf := strings.NewReplacer("{host}", host, "{dir}", c.dir, "{controller}", ports[0], "{node}", ports[1]).Replace(slurmConf)
	c.env = []string{"SLURM_CONF=" + writeFile(t, c.dir, "slurm.conf", conf)}
	path := func(name string) string { return filepath.Join(c.dir, name) }
	if err := os.WriteFile(path("munge.key"), []byte(rand.Text()+rand.Text()), 0o600); err != nil {
		t.Fatal(err)
	}
	c.start(t, "munged", "--foreground", "--force", "--origin", "127.0.0.1", "--socket", path("munge.socket"),
		"--key-file", path("munge.key"), "--pid-file", path("munged.pid"), "--seed-file", path("munged.seed"))
	c.await(t, "munged to listen", func() bool { return exists(path("munge.socket")) })
	c.start(t, "slurmctld", "-D")
	c.start(t, "slurmd", "-D")
	c.await(t, "the node to be idle", func() bool { return c.ask("sinfo", "--noheader", "--format=%T") == "idle" })
	t.Cleanup(func() { // before the daemons stop, so that no task outlives them
		c.ask("scancel", "--user=root")
		c.drain(t)
	})
	return c
}

func freePorts(count int) (ports []string) {
	for range count {
		listener := stattest.Must(net.Listen("tcp", "127.0.0.1:0"))
		defer listener.Close()
		ports = append(ports, fmt.Sprint(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports
}

// start runs a daemon until the test ends, or dies.
func (c *cluster) start(t *testing.T, program string, args ...string) {
	log := stattest.Must(os.Create(filepath.Join(c.dir, program+".out")))
	daemon := exec.Command(program, args...)
	daemon.Dir, daemon.Env, daemon.Stdout, daemon.Stderr = c.dir, append(os.Environ(), c.env...), log, log
	daemon.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if err := daemon.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = daemon.Wait() // its log says why
		c.stopped.Store(true)
		close(ended)
	}()
	t.Cleanup(func() {
		defer log.Close()
		_ = daemon.Process.Signal(syscall.SIGTERM)
		defer time.AfterFunc(time.Minute, func() { _ = daemon.Process.Kill() }).Stop()
		if <-ended; t.Failed() {
			t.Logf("%s said:\n%s", program, stattest.Must(os.ReadFile(log.Name())))
		}
	})
}

// ask returns what a client prints, or its failure. It also serves while the test cleans up.
func (c *cluster) ask(program string, args ...string) string {
	client := exec.Command(program, args...)
	client.Env = append(os.Environ(), c.env...)
	output, err := client.Output()
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(string(output))
}

// drain waits until no job is left.
func (c *cluster) drain(t *testing.T) {
	c.await(t, "the queue to empty", func() bool { return c.ask("squeue", "--noheader") == "" })
}

// patience only ends a test that hangs.
const patience = 10 * time.Minute

// await goes by what has happened, and gives up at once on a cluster that has lost a daemon.
func (c *cluster) await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(300 * time.Millisecond) {
		if c.stopped.Load() {
			t.Fatal("a daemon ended during the wait for", what)
		} else if time.Now().After(deadline) {
			t.Fatal("waited in vain for", what)
		}
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
