package input

import (
	"github.com/randgen-go/randgen/cmd/randgen/internal/workbook"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// ReadTable is [ReadText] for a file that may also be a workbook. The text is then
// the CSV of the named sheet, or for "" of the first. Otherwise from is nil.
func ReadTable[T any](f *Flags, path, sheet string, parse func(text string, from *workbook.Sheet) (T, error)) (T, error) {
	return read(f, path, func(data []byte) (result T, err error) {
		if workbook.Is(data) {
			from, err := workbook.Read(data, sheet, f.checkSize)
			if err != nil {
				return result, err
			}
			return parse(from.CSV, from)
		}
		text, err := textfile.Decode(data, f.encoding.Value)
		if err != nil {
			return result, err
		}
		return parse(text, nil)
	})
}
