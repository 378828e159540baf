package emit

import (
	"strconv"
	"unicode/utf8"
)

// Quoted writes valid UTF-8 as a JSON string.
func (w *Writer) Quoted(s string) *Writer {
	return w.Byte('"').Text(EscapeJSON(s)).Byte('"')
}

// EscapeJSON returns valid UTF-8 as it stands between the quotes of a JSON
// string. It also escapes what some readers take for the end of a line.
func EscapeJSON(s string) string {
	const hex = "0123456789abcdef"
	var escaped []byte
	done := 0
	for i, r := range s {
		switch {
		case r == '"' || r == '\\':
			escaped = append(append(escaped, s[done:i]...), '\\', byte(r))
		case r < ' ' || r == 0x7f || r == 0x85 || r == '\u2028' || r == '\u2029':
			escaped = append(append(escaped, s[done:i]...), '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			continue
		}
		done = i + utf8.RuneLen(r)
	}
	if done == 0 {
		return s
	}
	return string(append(escaped, s[done:]...))
}

// A file of Go's fuzzing corpus that holds one []byte has these around its
// escaped bytes.
const (
	GoFuzzOpening = "go test fuzz v1\n[]byte(\""
	GoFuzzClosing = "\")\n"
)

// EscapeGo returns any bytes as they stand between the quotes of a Go string, in ASCII.
func EscapeGo(s string) string {
	quoted := strconv.QuoteToASCII(s)
	return quoted[1 : len(quoted)-1]
}
