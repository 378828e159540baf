package setting

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

const byteAmount = `^(?i)([0-9.e_]+) ?(?:([kmgt])(i?b|i)?|b)?$`

// ParseBytes reads 512M, 1.5GiB or 2GB. Only kB, MB, GB and TB are powers of 1000.
func ParseBytes(text string) (float64, error) {
	if parts := regexp.MustCompile(byteAmount).FindStringSubmatch(strings.ToLower(text)); parts != nil {
		unit, power := 1024.0, 0
		if parts[3] == "b" {
			unit = 1000
		}
		if parts[2] != "" {
			power = strings.Index("kmgt", parts[2]) + 1
		}
		if amount, err := strconv.ParseFloat(parts[1], 64); err == nil && amount > 0 {
			return min(amount*math.Pow(unit, float64(power)), 1<<62), nil
		}
	}
	return 0, usage.Errorf("%q is not an amount of memory such as 512M or 4GiB", text)
}

// FormatBytes writes an amount of memory to three digits.
func FormatBytes(bytes float64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}
	for ; bytes >= 1000 && len(units) > 1; units = units[1:] {
		bytes /= 1024
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}
