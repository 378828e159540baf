package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/base/lazy"
)

// A kind is what a cell looks like.
type kind uint8

const (
	blank   kind = iota // or the mark of a missing value
	words               // such as a person's name
	heading             // the usual name of a column
	address             // of e-mail
	code                // letters and then digits, such as P1
	number              // or a time, an amount or a truth value
	date
	kinds
)

func (k kind) isText() bool   { return k == words || k == heading }
func (k kind) isFigure() bool { return k == number || k == date }

// A vocabulary is a set of words in lower case.
type vocabulary string

func (v vocabulary) has(word string) bool {
	return word != "" && strings.Contains(string(v), " "+word+" ")
}

// The words are those of the languages that most rosters are in. One that is missing
// leaves the other signs to decide.
const (
	// nameWords make a heading of any short cell, as in "Name of pupil".
	nameWords vocabulary = " name names surname firstname lastname fullname username nickname id email" +
		" namen vorname nachname nom noms prénom prenom nombre nombres apellido apellidos nome cognome sobrenome" +
		" naam voornaam achternaam namn förnamn efternamn navn fornavn etternavn etunimi sukunimi imię nazwisko jméno příjmení jmeno prijmeni" +
		" meno priezvisko név ime prezime priimek nume prenume vārds uzvārds vardas pavardė isim soyad adı soyadı nama tên" +
		" имя фамилия фио ім'я прізвище піб όνομα ονοματεπώνυμο الاسم اسم שם नाम ชื่อ 氏名 名前 姓名 学生姓名 名字 学号 學號 이름 성명 "
	// personWords, thingWords and columnWords make a heading of a cell that has no other word.
	personWords vocabulary = " student students pupil pupils participant participants person persons people member members" +
		" patient patients subject subjects player players employee employees attendee attendees guest guests child children" +
		" teacher teachers staff candidate author user who volunteer volunteers athlete athletes learner trainee speaker animal" +
		" kid kids parent coach captain leader delegate camper swimmer runner rider rower golfer skater gymnast singer dancer" +
		" schüler schülerin teilnehmer teilnehmerin mitarbeiter spieler kind élève élèves étudiant enfant joueur" +
		" alumno alumna alumnos estudiante jugador aluno aluna studente alunno giocatore leerling deelnemer elev deltaker nimi" +
		" uczeń öğrenci ученик студент участник الطالب 学生 选手 生徒 학생 "
	thingWords vocabulary = " item items sample team teams site city country state region school department company organization" +
		" organisation location species word question url course event mouse rat strain plot "
	columnWords = personWords + thingWords + "block room class group age sex gender first last given family full mail e address" +
		" phone town dept role title grade score scores level year date time status type category notes comment comments" +
		" description label value number no nr code roll position text answer term shift club treatment cohort section" +
		" born birthday dob height weight mass points marks gpa salary amount price quantity count rank rating result yield" +
		" klasse gruppe raum geschlecht ort alter note punkte classe groupe sexe ville âge grupo curso correo edad nota turma" +
		" idade voto età klas leeftijd cijfer ålder poäng wiek ocena puan yaş группа класс возраст балл оценка الدرجة" +
		" 性别 班级 年龄 成绩 点数 年齢 점수 나이 "
	// alsoValues are names of columns that members bear too, and texts that stand among their numbers or codes.
	alsoValues vocabulary = " child guest kind ime id email yes control blank "
	// captionWords head a part of a list, alone or in a phrase.
	captionWords vocabulary = " boys girls men women waitlist reserves substitutes seniors juniors adults beginners advanced" +
		" list team group class year session section cage room table monday tuesday wednesday thursday friday saturday sunday" +
		" warteliste jungen mädchen gruppe klasse garçons filles groupe équipe grupo equipo "
	// remarkWords head a column beside others, but alone they head a page of remarks.
	remarkWords  vocabulary = " notes comment comments description title text "
	missingMarks vocabulary = " - -- – — ? . n/a n.a. na #n/a nan null none nil tbd tba absent missing unknown pending excused sick away exempt withdrawn inf -inf" +
		" #div/0! #value! #ref! #name? #num! #null! "
	totalWords vocabulary = " total totals subtotal sum average averages avg mean median overall minimum maximum stdev" +
		" summe gesamt insgesamt gesamtergebnis durchschnitt mittel mittelwert moyenne somme promedio totale totaal gemiddelde média" +
		" schnitt zusammen totalt medel yhteensä keskiarvo celkem průměr toplam ortalama highest lowest headcount" +
		" summa razem łącznie średnia итого всего среднее 合計 合计 总计 平均 합계 평균 "
	// afterTotals are totals only below another, since Max is also a name.
	afterTotals  vocabulary = " sd std se sem cv min max count n range percent "
	lastTotals   vocabulary = " all count σ ∑ ø alle anzahl suma media "
	besideTotals vocabulary = " grand sub all of n "
	units        vocabulary = " kg g mg lb lbs cm mm m km ft in inch inches ml l s ms sec min h hrs hours days weeks months years yrs y yr" +
		" % pts points bpm mmhg °c °f eur usd gbp € $ £ kg/m2 kg/m² mg/dl mmol/l yyyy-mm-dd dd/mm/yyyy mm/dd/yyyy dd.mm.yyyy hh:mm "
)

// longCell is the length past which a cell is prose, whatever it holds.
const longCell = 100

var (
	datePattern = lazy.Regexp(`^\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b|^\d\d?/\d\d?/\d`)
	// aside matches what follows a heading in "Weight (kg)", "Name(s)" and "Alumno/a".
	aside = lazy.Regexp(` \(.*|\(\pL\pL?\)$|/\pL\pL?$`)
)

func kindOf(cell string) kind {
	cell = strings.TrimSpace(cell)
	digit := strings.IndexFunc(cell, unicode.IsDigit)
	switch {
	case len(cell) > longCell:
		return words
	case cell == "" || missingMarks.has(strings.ToLower(cell)):
		return blank
	case strings.Index(cell, "@") > 0:
		return address
	case digit >= 0 && strings.ContainsFunc(cell[:digit], unicode.IsLetter):
		return code
	case digit >= 0 && datePattern().MatchString(cell):
		return date
	case digit >= 0 || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false"):
		return number
	case isHeading(cell):
		return heading
	}
	return words
}

func isHeading(cell string) bool {
	if strings.ContainsAny(cell, "(/") {
		cell = aside().ReplaceAllString(cell, "")
	}
	parts := wordsOf(cell)
	if len(parts) == 0 {
		return cell == "#" || cell == "№"
	}
	const mostWords = 4
	isOther := func(word string) bool { return !columnWords.has(word) && !nameWords.has(word) }
	isAnswer := len(parts) == 1 && (parts[0] == "no" || parts[0] == "e") && !strings.HasSuffix(cell, ".")
	saysName := func(word string) bool { return nameWords.has(word) && !alsoValues.has(word) }
	isOfName := len(parts) <= mostWords && (slices.ContainsFunc(parts, saysName) || nameWords.has(parts[0]) || nameWords.has(parts[len(parts)-1]))
	return (isOfName || !slices.ContainsFunc(parts, isOther)) && !isAnswer && !isDenial(parts)
}

func namesMembers(cell string) bool { return slices.ContainsFunc(wordsOf(cell), nameWords.has) }

// namesPeople is also true of a heading such as Pupil.
func namesPeople(cell string) bool {
	parts := wordsOf(cell)
	return kindOf(cell) == heading && (namesMembers(cell) || len(parts) == 1 && personWords.has(parts[0]))
}

func mayBeValue(cell string) bool { return alsoValues.has(strings.ToLower(cell)) }

// isRole is true of Teacher, Team member and Alumno/a.
func isRole(cell string) bool {
	parts := slices.DeleteFunc(wordsOf(cell), func(word string) bool { return len(word) == 1 })
	return len(parts) > 0 && personWords.has(parts[len(parts)-1])
}

// saysWhatRowsAre is also true of City and of #.
func saysWhatRowsAre(cell string) bool {
	return isRole(cell) || thingWords.has(strings.ToLower(cell)) || !hasLetter(cell)
}

// isDenial is true of the words of "No email" and "Not given".
func isDenial(parts []string) bool { return len(parts) > 1 && (parts[0] == "no" || parts[0] == "not") }

// isFullName reports whether a cell is like "Ann Lee": a few capitalised words, none of
// which is usual in a header.
func isFullName(cell string) bool {
	parts := strings.Fields(cell)
	isOther := func(word string) bool { return !startsWith(word, unicode.IsUpper) || kindOf(word) != words }
	return 2 <= len(parts) && len(parts) <= 4 && !slices.ContainsFunc(parts, isOther)
}

func hasDigit(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

func startsWith(cell string, is func(rune) bool) bool { return strings.IndexFunc(cell, is) == 0 }

// isTotal reports whether a cell says "Total" or "Class average", and not "Total Recall".
// The last row of a table needs only begin or end with such a word.
func isTotal(cell string, isLast bool) bool {
	if len(cell) > longCell {
		return false
	}
	parts := wordsOf(cell)
	if isLast && len(parts) > 0 && (totalWords.has(parts[0]) || totalWords.has(parts[len(parts)-1]) || lastTotals.has(strings.ToLower(cell))) {
		return true
	}
	isOther := func(word string) bool {
		return !totalWords.has(word) && !besideTotals.has(word) && !columnWords.has(word)
	}
	return slices.ContainsFunc(parts, totalWords.has) && !slices.ContainsFunc(parts, isOther)
}

// wordsOf returns the words of a cell in lower case. StudentID has two.
func wordsOf(cell string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range cell {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark) })
}

func isYear(cell string) bool {
	return len(cell) == 4 && "1800" <= cell && cell < "2100" && strings.Trim(cell, "0123456789") == ""
}

// countsUp reports whether a row has three or more whole numbers, each one more than the
// last, which may number columns.
func countsUp(cells []string) bool {
	count, last := 0, 0
	for _, cell := range cells {
		value, err := strconv.Atoi(cell)
		if err != nil {
			continue
		}
		if count > 0 && value != last+1 {
			return false
		}
		count, last = count+1, value
	}
	return count >= 3
}

// stem returns what codes such as P1 and P23 share.
func stem(cell string) string { return cell[:max(strings.IndexFunc(cell, unicode.IsDigit), 0)] }

// isUnit reports whether a cell above numbers says "kg" or "(hands)".
func isUnit(cell string) bool {
	bare := strings.Trim(cell, "()[]")
	return len(cell) == len(bare)+2 || units.has(strings.ToLower(bare))
}
