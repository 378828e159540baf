// Package input reads the files that a command is given.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/textfile"
)

const (
	defaultMaxInput = 256 << 20
	// memoryPerInputByte covers the copies and tables made while a file is read.
	memoryPerInputByte = 16
)

// Flags are those of every command that reads files.
type Flags struct {
	Command *cobra.Command

	encoding *setting.Flag[encoding.Encoding]
	maxBytes *setting.Flag[float64]
	memory   *budget.Cap
}

// New adds --encoding and --max-input.
func New(c *cobra.Command, memory *budget.Cap) *Flags {
	f := &Flags{Command: c, memory: memory}
	f.encoding = setting.New(c, "encoding", "NAME", "encoding of input files that have no byte-order mark (default utf-8)",
		parseEncoding, "utf-8", "utf-16le", "utf-16be", "windows-1252", "windows-1251", "iso-8859-1", "macintosh", "shift_jis", "gbk")
	f.maxBytes = setting.New(c, "max-input", "SIZE", "size past which an input file is refused (default 256MiB)", setting.ParseBytes)
	f.maxBytes.Value = defaultMaxInput
	return f
}

func parseEncoding(name string) (encoding.Encoding, error) {
	e, err := htmlindex.Get(name)
	if err != nil {
		e, _ = ianaindex.IANA.Encoding(name)
	}
	if e == nil || e == encoding.Replacement {
		return nil, usage.Errorf("unknown encoding %q; try windows-1252, shift_jis or utf-16le", name)
	}
	if e == unicode.UTF8 {
		return nil, nil // the default, which is checked and not decoded
	}
	return e, nil
}

// Read is [ReadText] for a parser that takes a few bytes for each of the file's.
func Read[T any](f *Flags, path string, parse func(io.Reader) (T, error)) (T, error) {
	return ReadText(f, path, func(text string) (T, error) { return parse(strings.NewReader(text)) })
}

// Afford returns an error unless the cap has room for so many more bytes. A
// parser calls it with its peak, before it builds anything.
func (f *Flags) Afford(bytes float64) error {
	_, err := f.memory.Workers(budget.Need{Bytes: bytes})
	return err
}

// ReadText parses a text file, or standard input for "-". Errors name the file.
func ReadText[T any](f *Flags, path string, parse func(text string) (T, error)) (result T, err error) {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return result, usage.Error(err.Error())
		}
		defer file.Close()
		name = path
	}
	text, err := f.decode(file)
	if err == nil {
		result, err = parse(text)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func (f *Flags) decode(file *os.File) (string, error) {
	limit, remedy := f.maxBytes.Value, "--max-input"
	if room := f.memory.Bytes() / memoryPerInputByte; room < limit {
		limit, remedy = room, "--max-memory"
	}
	tooLarge := fmt.Errorf("%w: the file has more than %s; %s raises the limit", randgen.ErrTooLarge, setting.FormatBytes(limit), remedy)
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if float64(info.Size()) > limit {
			return "", tooLarge
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit)+1)); err != nil {
		return "", usage.Error(err.Error())
	}
	if float64(data.Len()) > limit {
		return "", tooLarge
	}
	text, err := textfile.Decode(data.Bytes(), f.encoding.Value)
	if errors.Is(err, textfile.ErrEncoding) {
		err = fmt.Errorf("%w; name it with --encoding, such as windows-1252", err)
	}
	return text, err
}
