package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// A kind is what a cell looks like. A header shows by cells of other kinds than
// those below it.
type kind uint8

const (
	blank   kind = iota // or the mark of a missing value
	words               // most names, of people and of columns alike
	heading             // has a word that often names a column
	address             // of e-mail
	code                // letters and digits, such as P1
	number              // or a date or a time
	year                // a number that often names a column
	kinds
)

// comparedColumns bounds the work for a wide table.
const comparedColumns = 32

// headings are the usual words in the names of a roster's columns, in the languages that
// most of them are in. A word that is missing only leaves the other signs to decide.
const headings = " name names surname firstname lastname fullname username id email mail student students pupil pupils participant participants" +
	" person people member members patient subject item items room class team age sex gender site" +
	" namen vorname nachname schüler teilnehmer nom noms prénom élève nombre nombres apellido apellidos alumno nome cognome aluno" +
	" naam voornaam namn navn nimi imię nazwisko jméno név isim имя фамилия фио 氏名 名前 姓名 이름 "

func kindOf(cell string) kind {
	if cell = strings.TrimSpace(cell); len(cell) > 100 {
		return words
	}
	hasDigit := strings.ContainsFunc(cell, unicode.IsDigit)
	switch {
	case slices.Contains([]string{"", "-", "?", "n/a", "N/A", "NA", "#N/A"}, cell):
		return blank
	case strings.Index(cell, "@") > 0:
		return address
	case hasDigit && strings.ContainsFunc(cell, unicode.IsLetter):
		return code
	case len(cell) == 4 && "1900" <= cell && cell < "2100" && strings.Trim(cell, "0123456789") == "":
		return year
	case hasDigit:
		return number
	}
	for word := range strings.FieldsFuncSeq(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if strings.Contains(headings, " "+word+" ") {
			return heading
		}
	}
	return words
}

// namesElements reports whether a cell says "Name" or "Student ID", and not "Class list".
func namesElements(cell string) bool {
	if kindOf(cell) != heading {
		return false
	}
	fields := strings.Fields(cell)
	return len(fields) <= 2 && kindOf(fields[len(fields)-1]) == heading
}

func kindsOf(cells []string) []kind {
	found := make([]kind, min(len(cells), comparedColumns))
	for i := range found {
		found[i] = kindOf(cells[i])
	}
	return found
}

// usualKind returns the kind of most filled cells of a column, or else words.
// It is blank if none is filled.
func usualKind(rows []outline, column int) kind {
	var counts [kinds]int
	filled := 0
	for _, row := range rows {
		if column < len(row.kinds) && row.kinds[column] != blank {
			counts[row.kinds[column]]++
			filled++
		}
	}
	if most := slices.Max(counts[:]); 2*most > filled || filled == 0 {
		return kind(slices.Index(counts[:], most))
	}
	return words
}

// likeness compares a row with those below it. It is positive if the row is like
// them, negative if it is like their header, and 0 if nothing tells.
func (o outline) likeness(below []outline) int {
	like, unlike := 0, 0
	for column, k := range o.kinds {
		switch usual := usualKind(below, column); {
		case k == heading && usual != heading && column == o.margin():
			return -1
		case k == blank || usual == blank || k == words && usual == heading:
		case k != usual:
			unlike++
		case k != words:
			like++
		}
	}
	return cmp.Compare(like, unlike)
}

// margin returns the index of the first filled cell, or -1.
func (o outline) margin() int {
	return slices.IndexFunc(o.kinds, func(k kind) bool { return k != blank })
}

// isElementBelow reports whether a row that would pass for the header is an
// element, and the row above it therefore the header and no title.
func (o outline) isElementBelow(above outline, below []outline) bool {
	switch likeness := o.likeness(below); {
	case o.named:
		return false
	case likeness != 0:
		return likeness > 0
	case above.cells == 1 && o.prose && mostly(below, func(row outline) bool { return row.prose }):
		return true
	}
	return above.naming && !above.apart
}

// units are those that a row below the header often gives.
const units = " kg g mg lb lbs cm mm km ft in inch inches ml l s ms sec min h hrs hours days weeks months years yrs y yr" +
	" % pts points bpm mmhg °c °f eur usd gbp € $ £ kg/m2 kg/m² mg/dl mmol/l yyyy-mm-dd dd/mm/yyyy mm/dd/yyyy dd.mm.yyyy hh:mm "

// isUnits reports whether the cells of a row look like the units of the rows below.
func isUnits(cells []string, below []outline) bool {
	numbers, found := 0, 0
	for column, cell := range cells[:min(len(cells), comparedColumns)] {
		cell = strings.ToLower(strings.TrimSpace(cell))
		bare := strings.Trim(cell, "()[]")
		if column == 0 && (bare == "unit" || bare == "units") {
			return true
		}
		if usual := usualKind(below, column); cell == "" || usual != number && usual != year {
			continue
		}
		if k := kindOf(cell); k == number || k == year {
			numbers++
		} else if len(cell) == len(bare)+2 || strings.Contains(units, " "+bare+" ") || isEmpty(cells[0]) {
			found++
		}
	}
	return found > numbers
}
