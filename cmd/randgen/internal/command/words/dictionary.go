package words

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/alphabet"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/textfile"
	"github.com/randgen-go/randgen/words"
)

// dictionaryFlags read the letters of a word as a fuzzer would.
type dictionaryFlags struct {
	dict        *setting.Flag[string]
	skipInvalid *bool
}

func newDictionaryFlags(c *cobra.Command) dictionaryFlags {
	return dictionaryFlags{
		dict:        setting.Path(c, "dict", "FILE", "the letters, as an AFL or libFuzzer dictionary, FILE@LEVEL, or a folder with a file for each"),
		skipInvalid: c.Flags().Bool("skip-invalid", false, "pass over the malformed lines of --dict or --tokens, with a note"),
	}
}

// wordLetters returns the letters from --dict, --tokens or --alphabet, or nil.
// Unlike an automaton's letters they have no numbers, so repeats can be dropped.
func (f dictionaryFlags) wordLetters(in *input.Flags, letters alphabet.Flags) ([]string, error) {
	switch {
	case letters.Tokens.Given:
		return f.load(in, letters.Tokens.Value, words.LoadTokens)
	case !f.dict.Given:
		return letters.Named(in)
	}
	path, level, levelled := cutLevel(f.dict.Value)
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir() && levelled:
		return nil, usage.Errorf("%s is a folder, whose tokens have no levels", path)
	case err == nil && info.IsDir() && path != "-":
		return loadFolder(in, path)
	case levelled:
		return f.load(in, path, words.LoadDict, words.MaxLevel(level))
	}
	return f.load(in, path, words.LoadDict)
}

// cutLevel splits FILE@LEVEL, unless a file has that whole name.
func cutLevel(name string) (path string, level int, found bool) {
	at := strings.LastIndexByte(name, '@')
	number, err := strconv.ParseUint(name[at+1:], 10, 31)
	if _, missing := os.Stat(name); at < 1 || err != nil || missing == nil {
		return name, 0, false
	}
	return name[:at], int(number), true
}

func (f dictionaryFlags) load(in *input.Flags, path string,
	load func(io.Reader, ...words.LoadOption) (words.Dictionary, error), options ...words.LoadOption,
) ([]string, error) {
	d, err := input.ReadBytes(in, path, func(data []byte) (words.Dictionary, error) {
		if err := alphabet.AffordTokens(in, data); err != nil {
			return words.Dictionary{}, err
		}
		d, err := load(bytes.NewReader(data), append(options, words.SkipInvalid())...)
		switch {
		case errors.Is(err, randgen.ErrInvalid) && f.dict.Given && isPlainList(data):
			err = fmt.Errorf("%w; --tokens reads a list without quotes", err)
		case err != nil || d.Skipped == 0 || *f.skipInvalid:
		case errors.Is(d.FirstSkipped, textfile.ErrEncoding): // naming it loses no token
			err = d.FirstSkipped
		default:
			err = fmt.Errorf("%w; --skip-invalid passes over %s", d.FirstSkipped, usage.Plural(d.Skipped, "such line"))
		}
		return d, err
	})
	if err != nil {
		return nil, err
	}
	noteLeftOut(input.Name(path), d, "malformed line")
	return d.Tokens, nil
}

func isPlainList(data []byte) bool {
	return len(bytes.TrimSpace(data)) > 0 && !bytes.ContainsAny(data, "\"\x00")
}

// longestAFLToken is the size past which AFL++ passes over a file of a folder.
const longestAFLToken = 128

func loadFolder(in *input.Flags, path string) ([]string, error) {
	d, err := input.ReadFolder(in, path, alphabet.BytesPerToken, words.LoadFolder)
	if err != nil {
		return nil, err
	}
	noteLeftOut(path, d, "file")
	if i := slices.IndexFunc(d.Tokens, func(token string) bool { return len(token) > longestAFLToken }); i >= 0 {
		usage.Warn("%s: the file that begins %.20q is one token of %d bytes; AFL++ passes over those above %d", path, d.Tokens[i], len(d.Tokens[i]), longestAFLToken)
	}
	return d.Tokens, nil
}

func noteLeftOut(name string, d words.Dictionary, skipped string) {
	cause := func(err error) string { return strings.Replace(err.Error(), randgen.ErrInvalid.Error()+": ", "", 1) }
	if d.Repeats > 0 {
		usage.Note("%s: dropped %s, and %d remain (%s)", name, usage.Plural(d.Repeats, "repeated token"), len(d.Tokens), cause(d.FirstRepeat))
	}
	if d.Skipped > 0 {
		usage.Note("%s: skipped %s (%s)", name, usage.Plural(d.Skipped, skipped), cause(d.FirstSkipped))
	}
}
