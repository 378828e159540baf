package textfile

import (
	"fmt"
	"strings"

	"github.com/randgen-go/randgen"
)

const (
	saveAsCSV  = "; save the sheet as CSV"
	saveAsText = "; save it as plain text"
	unpack     = "; unpack it first"
	zip        = "PK\x03\x04"
)

// binaryKinds are known by their first bytes, and some by a name inside. The
// first that fits is taken.
var binaryKinds = []struct{ start, inside, description string }{
	{zip, "xl/workbook", "an Excel workbook" + saveAsCSV},
	{zip, "opendocument.spreadsheet", "an OpenDocument workbook" + saveAsCSV},
	{zip, "Index/Document.iwa", "a Numbers workbook or a Pages document; export it as CSV or plain text"},
	{zip, "word/document", "a Word document" + saveAsText},
	{zip, "opendocument.text", "an OpenDocument text" + saveAsText},
	{zip, "", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "", "an Excel workbook or another Office file; save it as CSV or plain text"},
	{"\x1f\x8b", "", "compressed with gzip" + unpack},
	{"BZh", "1AY&SY", "compressed with bzip2" + unpack},
	{"\xfd7zXZ", "", "compressed with xz" + unpack},
	{"\x28\xb5\x2f\xfd", "", "compressed with zstd" + unpack},
	{"7z\xbc\xaf", "", "a 7-Zip archive" + unpack},
	{"\x93NUMPY", "", "a binary NumPy array, which randgen does not read; use a format that is text, such as json"},
	{"\xd6\xfd\xb2\x7e", "", "a binary OpenFst automaton; fstprint turns it into text"},
	{"PAR1", "\x00", "a binary Parquet table; export it as CSV"},
	{"SQLite format 3\x00", "", "a binary SQLite database; export the table as CSV"},
	{"%PDF-", "", "a binary PDF document; give the data that it was made from"},
	{"\x89PNG", "", "a binary PNG picture; give the data that it was made from"},
	{"\xff\xd8\xff", "", "a binary JPEG picture; give the data that it was made from"},
}

// nameBinary is for data that did not decode. It returns nil if that may be
// text in another encoding.
func nameBinary(data string) error {
	for _, kind := range binaryKinds {
		if strings.HasPrefix(data, kind.start) && strings.Contains(data, kind.inside) {
			return fmt.Errorf("%w: the file is not text, but %s", randgen.ErrInvalid, kind.description)
		}
	}
	start := opening(data)
	if strings.Contains(data, "\x00") && implausible(start, 1, 0) && implausible(start, 2, 0) && implausible(start, 2, 1) {
		return fmt.Errorf("%w: the file is binary, not text; save or export it as plain text or CSV", randgen.ErrInvalid)
	}
	return nil
}

// implausible reports whether data, read in units of one byte or of two with the
// low one at the given place, has more control and private characters than text has.
func implausible(data string, width, low int) bool {
	odd := 0
	for i := 0; i+width <= len(data); i += width {
		unit := rune(data[i+low])
		if width == 2 {
			unit |= rune(data[i+1-low]) << 8
		}
		if unit < '\t' || unit > '\r' && unit < ' ' || unit >= 0xe000 && unit < 0xf900 {
			odd++
		}
	}
	return odd > 1+len(data)/width/50
}
