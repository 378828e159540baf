package workbook

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A text is a string, whole or in runs of one font. Its phonetic guide is left out.
type text struct {
	Whole string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t text) String() string { return unescape(t.Whole + strings.Join(t.Runs, "")) }

// unescape undoes _x000D_, the spelling of a character that XML cannot hold, and
// ends lines as all other input does.
func unescape(s string) string {
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(s, "_x")
		if plain.WriteString(before); !found {
			return strings.ReplaceAll(strings.ReplaceAll(plain.String(), "\r\n", "\n"), "\r", "\n")
		}
		if code, err := strconv.ParseUint(after[:min(len(after), 4)], 16, 16); err == nil && len(after) > 4 && after[4] == '_' {
			plain.WriteRune(rune(code))
			s = after[5:]
		} else {
			plain.WriteString("_x")
			s = after
		}
	}
}

// A format is as much of a style as changes the meaning of a number.
type format struct {
	moment, percent bool
	digits          uint8 // to which zeros fill a whole number, as in an ID
}

// formatOf takes the code of a format, or for a built-in one its id.
func formatOf(id int, code string) format {
	if code == "" {
		moment := 14 <= id && id <= 22 || 27 <= id && id <= 36 || id == 45 || id == 47 || 50 <= id && id <= 58
		return format{moment: moment, percent: id == 9 || id == 10}
	}
	var marks []rune // what is left without literal text, colours and locales
	var closing rune
	skip := false
	for _, r := range strings.ToLower(code) {
		switch {
		case skip:
			skip = false
		case closing != 0:
			if r == closing {
				closing = 0
			}
		case r == '"':
			closing = '"'
		case r == '[':
			closing = ']'
		case r == '\\' || r == '_' || r == '*':
			skip = true
		default:
			marks = append(marks, r)
		}
	}
	left := string(marks)
	f := format{moment: strings.ContainsAny(left, "ymdhs"), percent: strings.Contains(left, "%")}
	if strings.Trim(left, "0") == "" {
		f.digits = uint8(min(len(left), 30))
	}
	return f
}

func (b *book) readFormats() error {
	type entry struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Codes []entry `xml:"numFmts>numFmt"`
		Cells []entry `xml:"cellXfs>xf"`
	}
	if b.stylesPart == "" {
		return nil
	}
	err := b.parse(b.stylesPart, func(d *xml.Decoder) error { return d.Decode(&styles) })
	custom := map[int]format{}
	for _, e := range styles.Codes {
		custom[e.ID] = formatOf(e.ID, e.Code)
	}
	for _, e := range styles.Cells {
		f, ok := custom[e.ID]
		if !ok {
			f = formatOf(e.ID, "")
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// show returns the text of a cell.
func (b *book) show(c cell) (string, error) {
	if c.Value == nil || *c.Value == "" {
		return c.Inline.String(), nil
	}
	switch value := *c.Value; c.Type {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(b.shared) {
			return "", fmt.Errorf("the text of cell %s is missing", c.Place)
		}
		return b.shared[i], nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(value == "1" || value == "true")), nil
	case "", "n":
		var f format
		if c.Style < uint(len(b.formats)) {
			f = b.formats[c.Style]
		}
		return b.showNumber(value, f), nil
	default:
		return unescape(value), nil
	}
}

// showNumber keeps the 15 digits that a spreadsheet shows, and all of a whole number.
func (b *book) showNumber(stored string, f format) string {
	const lastDay = 2_958_465 // of the year 9999
	switch x, err := strconv.ParseFloat(stored, 64); {
	case err != nil:
		return stored
	case f.moment && x >= 0 && x <= lastDay:
		return b.showMoment(x)
	case f.percent:
		return strconv.FormatFloat(100*x, 'G', 15, 64) + "%"
	case strings.Trim(stored, "0123456789") == "":
		return strings.Repeat("0", max(int(f.digits)-len(stored), 0)) + stored
	default:
		return strconv.FormatFloat(x, 'G', 15, 64)
	}
}

// showMoment writes a date, a time of day or both, in the order of ISO 8601.
func (b *book) showMoment(days float64) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.Properties.From1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 60 { // Excel counts a 29 February 1900
		epoch = epoch.AddDate(0, 0, 1)
	}
	const day = 24 * 60 * 60
	seconds, layout := int64(math.Round(days*day)), time.DateTime
	if seconds < day {
		layout = time.TimeOnly
	} else if seconds%day == 0 {
		layout = time.DateOnly
	}
	return time.Unix(epoch.Unix()+seconds, 0).UTC().Format(layout)
}
