// Package textfile is the one way in for text files. It undoes what editors and
// systems add: byte-order marks, UTF-16 and UTF-32, and each kind of line end.
package textfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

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
	var data strings.Builder
	if _, err := io.Copy(&data, r); err != nil {
		return "", err
	}
	return decode(data.String(), nil)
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
// decides the encoding, and else named does, which may be nil. The error for a
// workbook or another binary file says what it is.
func Decode(data []byte, named encoding.Encoding) (string, error) { return decode(string(data), named) }

func decode(data string, named encoding.Encoding) (text string, err error) {
	text, bad := data, invalidAt
	if e := detect(data, named); e != nil {
		if text, err = convert(data, e.NewDecoder()); err != nil {
			return "", fmt.Errorf("%w: %w", randgen.ErrInvalid, err)
		}
		// Decoders put U+FFFD for what they cannot read. It is the file's own
		// only if it encodes back to the same bytes.
		if strings.Contains(text, "\ufffd") {
			if again, err := convert(text, e.NewEncoder()); err != nil || again != data {
				bad = func(text string) int { return strings.IndexAny(text, "\ufffd\x00") }
			}
		}
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if i := bad(text); i >= 0 {
		return "", cmp.Or(nameBinary(data), Errorf(1+strings.Count(text[:i], "\n"), "%w", ErrEncoding))
	}
	// Files joined with cat keep their marks, and DOS ends a file with Ctrl-Z.
	text = strings.ReplaceAll(strings.TrimLeft(text, byteOrderMark), "\n"+byteOrderMark, "\n")
	return strings.TrimSuffix(text, "\x1a"), nil
}

// convert makes one copy, where the transformers' own methods make two or more.
func convert(text string, t transform.Transformer) (string, error) {
	var converted strings.Builder
	converted.Grow(len(text))
	_, err := io.Copy(&converted, transform.NewReader(strings.NewReader(text), t))
	return converted.String(), err
}

// detect returns the encoding of data, or nil for UTF-8.
func detect(data string, named encoding.Encoding) encoding.Encoding {
	for _, m := range marked {
		if strings.HasPrefix(data, m.mark) {
			return m.encoding
		}
	}
	if named != nil {
		return named
	}
	if !utf8.ValidString(data) && declaresLatin1(data) {
		return charmap.ISO8859_1
	}
	// Unmarked UTF-16 shows by the zero halves of its ASCII characters.
	var zeros [2]int
	for i := range min(len(data), 1<<16) {
		if data[i] == 0 {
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

// declaresLatin1 looks for DOT's charset=latin1 and XML's encoding="ISO-8859-1".
func declaresLatin1(data string) bool {
	return regexp.MustCompile(`(?i)\b(charset|encoding)"?\s*=\s*["']?(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)\b`).MatchString(opening(data))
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

// CountLines returns how many lines [Lines] yields.
func CountLines(text string) (count int) {
	for range Lines(text) {
		count++
	}
	return count
}
