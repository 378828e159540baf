package setting

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/text/size"
)

// Share is [Size] for a k that may also be a formula such as n/3. Its Value then
// follows that of n, whether that is typed, swept or implied by another input.
func Share(c *cobra.Command, names, help string, n *Flag[int64]) *Flag[int64] {
	var k *Flag[int64]
	var formula func() (int64, error)
	k = New(c, names, "N|FORMULA", help+"; n/3, 0.4n or n^0.5 take it from n, rounded down", func(text string) (int64, error) {
		if formula, k.waits = nil, false; !strings.Contains(text, "n") {
			return size.Parse(text)
		}
		f, err := experiment.ParseFormula(text)
		if err != nil {
			return 0, err
		}
		formula = func() (int64, error) {
			value, err := f.Of(n.Value)
			if err != nil {
				return 0, fmt.Errorf("k = %s: %w", text, err)
			}
			return value, nil
		}
		if k.waits = !n.Given; k.waits {
			return 0, nil
		}
		return formula()
	})
	n.changed = func() (err error) {
		if k.waits = false; formula != nil {
			k.Value, err = formula()
		}
		return err
	}
	return k
}
