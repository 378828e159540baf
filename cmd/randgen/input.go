package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/textfile"
)

// input holds the flags of the commands that read files.
type input struct {
	encoding *setting[encoding.Encoding]
	maxBytes *setting[float64]
}

const (
	defaultMaxInput = 256 << 20
	// memoryPerInputByte covers the copies and tables made while a file is read.
	memoryPerInputByte = 16
)

func (s *sampling) readsFiles() {
	s.input.encoding = newSetting(s.command, "encoding", "NAME", "encoding of input files that have no byte-order mark (default utf-8)",
		parseEncoding, "utf-8", "utf-16le", "utf-16be", "windows-1252", "windows-1251", "iso-8859-1", "macintosh", "shift_jis", "gbk")
	s.input.maxBytes = newSetting(s.command, "max-input", "SIZE", "size past which an input file is refused (default 256MiB)", parseBytes)
	s.input.maxBytes.value = defaultMaxInput
}

func parseEncoding(name string) (encoding.Encoding, error) {
	e, err := htmlindex.Get(name)
	if err != nil {
		e, _ = ianaindex.IANA.Encoding(name)
	}
	if e == nil || e == encoding.Replacement {
		return nil, usagef("unknown encoding %q; try windows-1252, shift_jis or utf-16le", name)
	}
	if e == unicode.UTF8 {
		return nil, nil // the default, which is checked and not decoded
	}
	return e, nil
}

// readFile parses a text file, or standard input for "-". Errors name the file.
func readFile[T any](s *sampling, path string, parse func(io.Reader) (T, error)) (result T, err error) {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return result, usageError(err.Error())
		}
		defer file.Close()
		name = path
	}
	text, err := s.decode(file)
	if err == nil {
		result, err = parse(strings.NewReader(text))
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func (s *sampling) decode(file *os.File) (string, error) {
	limit, remedy := s.input.maxBytes.value, "--max-input"
	if room := s.memoryCap / memoryPerInputByte; room < limit {
		limit, remedy = room, "--max-memory"
	}
	tooLarge := fmt.Errorf("%w: the file has more than %s; %s raises the limit", randgen.ErrTooLarge, formatBytes(limit), remedy)
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if float64(info.Size()) > limit {
			return "", tooLarge
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit)+1)); err != nil {
		return "", usageError(err.Error())
	}
	if float64(data.Len()) > limit {
		return "", tooLarge
	}
	text, err := textfile.Decode(data.Bytes(), s.input.encoding.value)
	if errors.Is(err, textfile.ErrEncoding) {
		err = fmt.Errorf("%w; name it with --encoding, such as windows-1252", err)
	}
	return text, err
}
