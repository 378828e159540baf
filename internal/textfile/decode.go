// Package textfile is the one way in for text files. It undoes what editors and
// systems add: byte-order marks, UTF-16 and UTF-32, and each kind of line end.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/randgen-go/randgen"
)

// ErrEncoding reports a file whose encoding must be named.
var ErrEncoding = errors.New("the file is in an encoding that cannot be told from its bytes")

// Errorf returns an error about a line, which wraps [randgen.ErrInvalid].
func Errorf(line int, format string, args ...any) error {
	return At(line, fmt.Errorf("%w: %w", randgen.ErrInvalid, fmt.Errorf(format, args...)))
}

// At says which line an error is about.
func At(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }

// Read reads all of r and decodes it.
func Read(r io.Reader) (string, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return "", err
	}
	return Decode(data, nil)
}

const byteOrderMark = "\ufeff"

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	// UTF-32 comes first, because its mark begins with that of UTF-16.
	marked = []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
		{byteOrderMark, nil},
	}

	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// Decode returns data as UTF-8 with "\n" between lines. A byte-order mark
// decides the encoding, and else named does, which may be nil.
func Decode(data []byte, named encoding.Encoding) (string, error) {
	text, bad := string(data), invalidAt
	if e := detect(data, named); e != nil {
		decoded, err := e.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("%w: %w", randgen.ErrInvalid, err)
		}
		// Decoders put U+FFFD for what they cannot read. It is the file's own
		// only if it encodes back to the same bytes.
		if again, err := e.NewEncoder().Bytes(decoded); err != nil || !bytes.Equal(again, data) {
			bad = func(text string) int { return strings.IndexAny(text, "\ufffd\x00") }
		}
		text = string(decoded)
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if i := bad(text); i >= 0 {
		return "", Errorf(1+strings.Count(text[:i], "\n"), "%w", ErrEncoding)
	}
	// Files joined with cat keep their marks, and DOS ends a file with Ctrl-Z.
	text = strings.ReplaceAll(strings.TrimLeft(text, byteOrderMark), "\n"+byteOrderMark, "\n")
	return strings.TrimSuffix(text, "\x1a"), nil
}

// detect returns the encoding of data, or nil for UTF-8.
func detect(data []byte, named encoding.Encoding) encoding.Encoding {
	for _, m := range marked {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			return m.encoding
		}
	}
	if named != nil {
		return named
	}
	// Unmarked UTF-16 shows by the zero halves of its ASCII characters.
	var zeros [2]int
	for i, b := range data[:min(len(data), 1<<16)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := min(len(data), 1<<16) / 8; {
	case len(data)%2 == 1:
	case zeros[1] > enough && zeros[1] > 8*zeros[0]:
		return utf16LE
	case zeros[0] > enough && zeros[0] > 8*zeros[1]:
		return utf16BE
	}
	return nil
}

// invalidAt returns the index of the first byte that is zero or not UTF-8, or -1.
func invalidAt(text string) int {
	if utf8.ValidString(text) {
		return strings.IndexByte(text, 0)
	}
	for i := 0; ; {
		r, width := utf8.DecodeRuneInString(text[i:])
		if r == 0 || r == utf8.RuneError && width == 1 {
			return i
		}
		i += width
	}
}

// Lines yields the lines of decoded text that are not blank, with their numbers.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			if number++; strings.TrimSpace(line) != "" && !yield(number, line) {
				return
			}
		}
	}
}
