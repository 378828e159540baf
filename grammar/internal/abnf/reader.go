// Package abnf reads the grammars of RFC 5234 and RFC 7405.
package abnf

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// core holds the core rules. None calls another, since a grammar may give one of the
// names a meaning of its own.
const core = `
ALPHA  = %x41-5A / %x61-7A
BIT    = "0" / "1"
CHAR   = %x01-7F
CR     = %x0D
CRLF   = %x0D.0A
CTL    = %x00-1F / %x7F
DIGIT  = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / "A" / "B" / "C" / "D" / "E" / "F"
HTAB   = %x09
LF     = %x0A
LWSP   = *([%x0D.0A] (%x20 / %x09))
OCTET  = %x00-FF
SP     = %x20
VCHAR  = %x21-7E
WSP    = %x20 / %x09
`

// A definition is the tokens of a rule: its name, = or =/, and its elements.
type definition []token

func (d definition) isProse() bool { return len(d) > 2 && d[2].startsIn("<") }

func (d definition) equal(e definition) bool {
	return slices.EqualFunc(d[2:], e[2:], func(a, b token) bool {
		return a.text == b.text || a.isName() && strings.EqualFold(a.text, b.text)
	})
}

// A rule gathers all that the files say of one name.
type rule struct {
	name        token
	bases, adds []definition // by = and by =/
	isCore      bool         // whether the files do not name it
}

type reader struct {
	rules  []*rule
	byName map[string]*rule // in lower case

	greatest rune // of the characters that the files name
}

// Read returns the rules of all files together, and the core rules. Its characters are
// bytes unless a file names one above 255.
func Read(files []form.File) *form.Grammar {
	r := &reader{byName: map[string]*rule{}}
	g := &form.Grammar{}
	for _, file := range files {
		tokens := scan(file)
		if len(tokens) > 0 && !startsRule(tokens) {
			// It may be a first rule that is misspelt, so it stands as one.
			err := tokens[0].Errorf("%#.40q starts no rule; write name = elements, or put ; before a comment", tokens[0].text)
			g.Rules = append(g.Rules, form.Rule{Name: "the top of " + file.Name, Place: tokens[0].Place, Body: &form.Node{Op: form.Fault, Err: err}})
			_, tokens = cutRule(tokens)
		}
		r.gather(tokens, false)
	}
	r.gather(scan(form.File{Text: core}), true)
	for _, rule := range r.rules {
		g.Rules = append(g.Rules, form.Rule{Name: rule.name.text, Place: rule.name.Place, Body: r.body(rule), Auxiliary: rule.isCore})
	}
	g.Bytes = r.greatest <= 0xFF
	return g
}

func (r *reader) gather(tokens []token, isCore bool) {
	for len(tokens) > 0 {
		var d definition
		d, tokens = cutRule(tokens)
		key := strings.ToLower(d[0].text)
		if r.byName[key] == nil {
			r.byName[key] = &rule{name: d[0], isCore: isCore}
			r.rules = append(r.rules, r.byName[key])
		}
		r.byName[key].add(d, isCore)
	}
}

// add takes in a definition. One in prose, such as <see RFC 3986>, gives way to any other.
func (r *rule) add(d definition, isCore bool) {
	switch {
	case d[1].text == "=/":
		r.adds = append(r.adds, d)
	case len(r.bases) == 0 || r.bases[0].isProse() && !d.isProse():
		r.bases = []definition{d}
	case !isCore && !d.isProse() && !d.equal(r.bases[0]):
		r.bases = append(r.bases, d)
	}
}

func (r *reader) body(rule *rule) *form.Node {
	var alternatives []*form.Node
	for _, d := range slices.Concat(rule.bases, rule.adds) {
		alternatives = append(alternatives, r.parse(d)...)
	}
	var err error
	switch {
	case len(rule.bases) == 0:
		err = rule.name.Errorf("=/ adds to the rule %.60s, which is not defined; add its definition with =", rule.name.text)
	case len(rule.bases) > 1:
		err = rule.bases[1][0].Errorf("the rule %.60s is defined twice, first on line %d; use =/ to add to it, or rename one (names ignore case)",
			rule.name.text, rule.bases[0][0].Line)
	default:
		return form.Join(form.Choice, alternatives...)
	}
	return &form.Node{Op: form.Fault, Err: err, Items: alternatives}
}

// parse returns the alternatives of a definition, or one fault.
func (r *reader) parse(d definition) []*form.Node {
	p := parser{reader: r, head: d[0], last: d[1], tokens: d[2:]}
	alternatives := p.alternatives()
	if len(p.tokens) > 0 {
		p.unexpected(p.take())
	}
	if p.err == nil {
		return alternatives
	}
	fault := &form.Node{Op: form.Fault, Err: p.err}
	for _, t := range d[2:] {
		if t.isName() {
			fault.Items = append(fault.Items, r.call(t))
		}
	}
	return []*form.Node{fault}
}

func (r *reader) call(name token) *form.Node {
	known := r.byName[strings.ToLower(name.text)]
	if known != nil {
		name.text = known.name.text
	}
	return &form.Node{Op: form.Call, Place: name.Place, Text: name.text}
}

// A parser reads one definition. After an error it has no tokens left.
type parser struct {
	*reader
	head, last token
	tokens     []token
	depth      int
	err        error
}

func (p *parser) peek() token {
	if len(p.tokens) == 0 {
		return token{Place: p.last.Place}
	}
	return p.tokens[0]
}

func (p *parser) take() token {
	p.last = p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return p.last
}

func (p *parser) fail(err error) *form.Node {
	p.err, p.tokens = cmp.Or(p.err, err), nil
	return &form.Node{}
}

// foreign says what to write for the signs of other notations.
var foreign = map[string]string{
	"|": "ABNF parts alternatives by /",
	"#": `write a list out, as in item *("," item)`,
	"'": `a string has double quotes, and %s"a" keeps its case`,
	"“": "a string has straight quotes",
	"”": "a string has straight quotes",
	"+": "a count comes first, as in 1*item",
	"?": "an option is written [item]",
	"{": "a repeat is written *item",
	"=": "a rule starts on a line of its own",
}

func (p *parser) unexpected(t token) *form.Node {
	if t.text == "" {
		return p.fail(t.Errorf("the rule %.60s ends where an element must come", p.head.text))
	}
	advice := cmp.Or(foreign[t.text], "mend it, or put ; before a comment")
	return p.fail(t.Errorf("unexpected %#.40q in the rule %.60s; %s", t.text, p.head.text, advice))
}

func (p *parser) alternatives() []*form.Node {
	items := []*form.Node{p.concatenation()}
	for p.peek().text == "/" {
		p.take()
		items = append(items, p.concatenation())
	}
	return items
}

func (p *parser) concatenation() *form.Node {
	items := []*form.Node{p.repetition()}
	for len(p.tokens) > 0 && !p.peek().startsIn("/)]") {
		t := p.peek()
		if p.depth == 0 && t.indent >= 0 && t.indent <= p.head.indent {
			return p.fail(t.Errorf("%#.40q starts no rule; indent it to continue the rule %.60s, or put ; before a comment", t.text, p.head.text))
		}
		items = append(items, p.repetition())
	}
	return form.Join(form.Sequence, items...)
}

func (p *parser) repetition() *form.Node {
	if !p.peek().startsIn("*0123456789") {
		return p.element()
	}
	t := p.take()
	least, most, isRange := strings.Cut(t.text, "*")
	if !isRange {
		most = least
	}
	n := &form.Node{Op: form.Repeat, Place: t.Place, Min: count(least, 0), Max: count(most, form.Unbounded)}
	switch {
	case max(n.Min, n.Max) > form.MaxCount:
		return p.fail(t.TooLargef("the repeat %.40s has a count above %d; lower it, or leave the bound out", t.text, form.MaxCount))
	case n.Max != form.Unbounded && n.Max < n.Min:
		return p.fail(t.Errorf("the repeat %.40s runs backwards; the lesser count comes first", t.text))
	}
	n.Items = []*form.Node{p.element()}
	return n
}

func count(digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, _ := strconv.Atoi(digits) // the greatest int, if there are too many
	return n
}

func (p *parser) element() *form.Node {
	t := p.take()
	switch {
	case t.isName():
		return p.call(t)
	case t.text == "(":
		return p.group(t, ")")
	case t.text == "[":
		return &form.Node{Op: form.Repeat, Place: t.Place, Max: 1, Items: []*form.Node{p.group(t, "]")}}
	case t.startsIn("<"):
		return &form.Node{Op: form.Fault, Err: t.Errorf("the rule %.60s has the prose value %#.60q; write that in ABNF", p.head.text, t.text)}
	case strings.Contains(t.text, `"`):
		return p.literal(t)
	case t.startsIn("%"):
		return p.value(t)
	}
	return p.unexpected(t)
}

func (p *parser) group(opening token, closing string) *form.Node {
	if p.depth == form.MaxDepth {
		return p.fail(opening.TooLargef("brackets are nested more than %d deep", form.MaxDepth))
	}
	p.depth++
	n := form.Join(form.Choice, p.alternatives()...)
	p.depth--
	if p.take().text != closing {
		return p.fail(opening.Errorf("in the rule %.60s, %s is not closed by %s", p.head.text, opening.text, closing))
	}
	return n
}

func (p *parser) literal(t token) *form.Node {
	prefix, text, _ := strings.Cut(t.text, `"`)
	text, isClosed := strings.CutSuffix(text, `"`)
	if !isClosed {
		return p.fail(t.Errorf("a string is not closed on its line; a quotation mark is written DQUOTE"))
	}
	if len(text) > utf8.RuneCountInString(text) {
		p.greatest = unicode.MaxRune // such text means code points
	}
	return &form.Node{Op: form.Literal, Place: t.Place, Text: text, Caseless: !strings.EqualFold(prefix, "%s")}
}

var radixes = map[string]int{"%b": 2, "%d": 10, "%x": 16}

// value reads such as %x41, %x41-5A or %d13.10.
func (p *parser) value(t token) *form.Node {
	prefix := t.text[:min(2, len(t.text))]
	radix, digits := radixes[strings.ToLower(prefix)], t.text[len(prefix):]
	var ranges []runes.Range
	for part := range strings.SplitSeq(digits, ".") {
		low, high, isRange := strings.Cut(part, "-")
		if !isRange {
			high = low
		}
		first, errFirst := strconv.ParseUint(low, radix, 64)
		last, errLast := strconv.ParseUint(high, radix, 64)
		switch {
		case radix == 0 || errFirst != nil || errLast != nil || isRange && part != digits:
			return p.fail(t.Errorf("%#.40q is no value; write such as %%x41, %%x41-5A or %%d13.10", t.text))
		case first > last:
			return p.fail(t.Errorf("the range %.40s runs backwards; the lesser value comes first", t.text))
		case first > unicode.MaxRune:
			return p.fail(t.Errorf("%.40s is above %%x10FFFF, the last character", t.text))
		}
		r := runes.Range{First: rune(first), Last: rune(min(last, unicode.MaxRune))}
		ranges, p.greatest = append(ranges, r), max(p.greatest, r.Last)
	}
	var classes []*form.Node
	var text []rune
	for _, r := range ranges {
		classes = append(classes, &form.Node{Op: form.Class, Place: t.Place, Set: runes.Set{r}})
		if r.First == r.Last && utf8.ValidRune(r.First) {
			text = append(text, r.First)
		}
	}
	if len(text) < len(ranges) {
		return form.Join(form.Sequence, classes...)
	}
	return &form.Node{Op: form.Literal, Place: t.Place, Text: string(text)}
}
