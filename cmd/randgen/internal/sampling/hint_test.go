package sampling

import (
	"testing"
	"time"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
)

type writerFunc func()

func (w writerFunc) Write(data []byte) (int, error) {
	w()
	return len(data), nil
}

func TestWhenARunIsSlow(t *testing.T) {
	const interval, never = time.Second / 10, 0
	for name, c := range map[string]struct {
		takes     time.Duration
		reports   bool
		writingIn int // of ten intervals
		want      time.Duration
	}{
		"long":                       {time.Minute, true, 0, firstCue},
		"short":                      {4 * time.Second, true, 0, never},
		"long, with no estimate":     {time.Minute, false, 0, longRun},
		"short, with no estimate":    {4 * time.Second, false, 0, never},
		"long, with a quick output":  {time.Minute, true, 1, firstCue},
		"long because of its output": {time.Minute, true, 5, never},
	} {
		var now, got time.Duration
		p := &pace{done: func() float64 {
			if !c.reports {
				return 0
			}
			return now.Seconds() / c.takes.Seconds()
		}}
		look := func() {
			if now += interval; p.isSlow(interval) {
				got = now
			}
		}
		p.out = writerFunc(look)
		for i := 0; now < c.takes && got == never; i++ {
			if i%10 >= c.writingIn {
				look()
			} else if n, err := p.Write([]byte("text")); n != 4 || err != nil {
				t.Fatalf("%s: wrote %d bytes, %v", name, n, err)
			}
		}
		if got != c.want {
			t.Errorf("%s: slow after %v, want %v", name, got, c.want)
		}
	}
}

func TestAChosenMethodGetsNoHint(t *testing.T) {
	for _, c := range []struct {
		args        []string
		suits, want bool
	}{
		{nil, true, true}, {nil, false, false}, {[]string{"--method", "descent"}, true, false}, {[]string{"--dir", "samples"}, true, false},
	} {
		command := new(cobra.Command)
		setting.Method(command)
		j := job{Flags: New(command, output.Text), plan: Plan{SuitsBackbone: c.suits}}
		j.Out.AllowDir("dir", "")
		if err := command.ParseFlags(c.args); err != nil || j.mayHint() != c.want {
			t.Errorf("%+v: got %v, %v", c, j.mayHint(), err)
		}
	}
}
