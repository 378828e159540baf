package json

import (
	"encoding/json"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A value is the text of a JSON value whose syntax has been checked, or "" for
// none. Walking it takes no memory, where encoding/json would take some 200 bytes
// for each edge, whose parts may be of any type.
type value string

func (v value) isArray() bool  { return v != "" && v[0] == '[' }
func (v value) isString() bool { return v != "" && v[0] == '"' }
func (v value) isName() bool   { return v != "" && (v[0] == '"' || v[0] == '-' || v[0]-'0' < 10) }

// text returns what a string holds, and a number in one spelling: 1.0 is 1.
func (v value) text() string {
	switch text := string(v); {
	case v.isString() && !strings.Contains(text, `\`):
		return text[1 : len(text)-1]
	case v.isString():
		var unquoted string
		_ = json.Unmarshal([]byte(text), &unquoted) // the syntax is right
		return unquoted
	case strings.ContainsAny(text, ".eE"):
		if x, err := strconv.ParseFloat(text, 64); err == nil && x == math.Trunc(x) && math.Abs(x) < 1<<53 {
			return strconv.FormatInt(int64(x), 10)
		}
	}
	return string(v)
}

// next splits off the first value within an array or an object, given what
// follows the opening bracket or a value. At the end it returns none.
func next(text string) (first value, rest string) {
	start := 0
	for text[start] <= ' ' || text[start] == ',' || text[start] == ':' {
		start++
	}
	end := start
	for depth := 0; ; end++ {
		switch text[end] {
		case '"':
			for end++; text[end] != '"'; end++ {
				if text[end] == '\\' {
					end++
				}
			}
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth < 0 {
				return value(text[start:end]), text[end:]
			}
		case ' ', '\t', '\n', ',', ':':
			if depth == 0 {
				return value(text[start:end]), text[end:]
			}
		}
	}
}

// elements yields those of an array, and nothing for any other value.
func (v value) elements() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.isArray() {
			return
		}
		for element, rest := next(string(v[1:])); element != "" && yield(element); {
			element, rest = next(rest)
		}
	}
}

// triple returns the elements of an array of three.
func (v value) triple() (parts [3]value, ok bool) {
	count := 0
	for element := range v.elements() {
		if count < len(parts) {
			parts[count] = element
		}
		count++
	}
	return parts, count == len(parts)
}

// fields returns those of an object that have the given names, and are not null.
func (v value) fields(names ...string) map[string]value {
	fields := map[string]value{}
	for key, rest := next(string(v[1:])); key != ""; key, rest = next(rest) {
		var field value
		if field, rest = next(rest); field != "null" && slices.Contains(names, key.text()) {
			fields[key.text()] = field
		}
	}
	return fields
}

// hasField reports whether some object in a text has a field.
func hasField(text, name string) bool {
	for quoted, found := `"`+name+`"`, true; found; {
		if _, text, found = strings.Cut(text, quoted); strings.HasPrefix(strings.TrimLeft(text, " \t\r\n"), ":") {
			return true
		}
	}
	return false
}
