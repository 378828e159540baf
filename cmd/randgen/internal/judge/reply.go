package judge

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/dfatest"
)

// A reply is a line that answers a request.
type reply struct {
	ID, Op, Result, Error json.RawMessage
	Unsupported           bool
}

// find fills in the reply to a request, and returns where it begins in the line, or
// -1. What a library printed without ending its line may come before it.
func (r *reply) find(line []byte, id int64) int {
	const mostStarts = 16
	digits := strconv.AppendInt(nil, id, 10)
	if !bytes.Contains(line, []byte(`"id"`)) {
		return -1
	}
	for start, tries := 0, 0; tries < mostStarts; start, tries = start+1, tries+1 {
		next := bytes.IndexByte(line[start:], '{')
		if next < 0 {
			break
		}
		start, *r = start+next, reply{}
		if json.Unmarshal(line[start:], r) != nil || !bytes.Equal(bytes.TrimSuffix(bytes.Trim(r.ID, `"`), []byte(".0")), digits) {
			continue
		}
		if r.Op == nil || r.Result != nil || r.Error != nil || r.Unsupported { // else it is the request, printed back
			return start
		}
	}
	return -1
}

// verdict judges a reply.
func (d Dialect) verdict(ctx context.Context, request dfatest.Request, r *reply) error {
	switch {
	case r.Unsupported:
		return errors.ErrUnsupported
	case r.Error != nil && string(r.Error) != "null":
		message := string(r.Error)
		_ = json.Unmarshal(r.Error, &message) // all but a string is shown as it came
		return raised(message)
	case r.Result == nil && request.Op != dfatest.OpSuccess:
		return unreadable(errors.New(`the reply has none of "result", "error" and "unsupported"`))
	}
	return d.judge(ctx, request, r.Result, true)
}

// raised is an error that the program replied with.
type raised string

func (e raised) Error() string {
	return fmt.Sprintf("error: %.300s", harmless(strings.Join(strings.Fields(string(e)), " ")))
}

// Unwrap tells errors apart by the name that they begin with, as in "KeyError: 3".
func (e raised) Unwrap() error {
	name, _, named := strings.Cut(string(e), ":")
	if !named || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && r != '.' && r != '_' }) {
		name = ""
	}
	return dfatest.Symptom("error " + name)
}
