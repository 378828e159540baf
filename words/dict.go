package words

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// ReadDict reads the tokens of an AFL or libFuzzer dictionary. A line is a #
// comment, "token", name="token" or name@level="token", with the escapes \xNN,
// \\ and \". Tokens of every level are taken. A repeated token is an error;
// [LoadDict] drops it.
func ReadDict(r io.Reader) ([]string, error) { return withoutRepeats(LoadDict(r)) }

// As in both fuzzers, the token runs from the first quote to the last.
var entry = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:[^"@]*@(\d+))?[^"]*"(.*)"(?:\s+#[^"]*)?$`) })

func parseEntry(line string) (token string, level int, err error) {
	line = strings.TrimSpace(line)
	if strings.HasPrefix(line, "#") {
		return "", 0, nil
	}
	parts := entry().FindStringSubmatch(line)
	switch {
	case parts == nil:
		return "", 0, fmt.Errorf(`expected "token" or name="token", found %.40q`, line)
	case parts[2] == "":
		return "", 0, errors.New("the token is empty")
	}
	level, _ = strconv.Atoi(parts[1]) // 0 if there is none, and the greatest int if it is larger
	token, err = unescape(parts[2])
	return token, level, err
}

func unescape(text string) (string, error) {
	var token []byte
	for {
		plain, rest, found := strings.Cut(text, `\`)
		if token = append(token, plain...); !found {
			return string(token), nil
		}
		if strings.HasPrefix(rest, `\`) || strings.HasPrefix(rest, `"`) {
			token, text = append(token, rest[0]), rest[1:]
			continue
		}
		if len(rest) >= 3 && rest[0] == 'x' {
			if b, err := strconv.ParseUint(rest[1:3], 16, 8); err == nil {
				token, text = append(token, byte(b)), rest[3:]
				continue
			}
		}
		return "", fmt.Errorf(`the escape \%.3s is none of \xNN, \\ and \"`, rest)
	}
}
