package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/randgen-go/randgen"
)

// A link leads from the main part of the archive to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// follow notes where a link leads, if that is a part that may be read.
func (b *book) follow(l link) {
	part, absolute := strings.CutPrefix(l.Target, "/")
	if !absolute {
		part = path.Join("xl", part)
	}
	switch path.Base(l.Type) {
	case "worksheet":
		b.sheetParts[l.ID] = part
	case "sharedStrings":
		b.sharedPart = part
	case "styles":
		b.stylesPart = part
	}
}

// parse reads a part to its end, where the archive's checksum is tested.
func (b *book) parse(part string, decode func(*xml.Decoder) error) error {
	i := slices.IndexFunc(b.archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, part) })
	if i < 0 {
		return damaged(fmt.Errorf("%s is missing", part))
	}
	// The archive refuses a part that is longer than it claims to be.
	b.unpacked += float64(b.archive.File[i].UncompressedSize64)
	if err := b.check(b.unpacked); err != nil {
		return fmt.Errorf("once unpacked: %w", err)
	}
	r, err := b.archive.File[i].Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	if err = decode(newDecoder(r)); err == nil {
		_, err = io.Copy(io.Discard, r)
	}
	if err != nil {
		return damaged(fmt.Errorf("%s: %w", part, err))
	}
	return nil
}

// each decodes the elements of a part that have the given name, one at a time.
func each[T any](b *book, part, name string, use func(T)) error {
	return b.walk(part, func(d *xml.Decoder, start *xml.StartElement) (err error) {
		if start.Name.Local == name {
			var element T
			err = d.DecodeElement(&element, start)
			use(element)
		}
		return err
	})
}

// walk visits the start of each element of a part.
func (b *book) walk(part string, visit func(*xml.Decoder, *xml.StartElement) error) error {
	return b.parse(part, func(d *xml.Decoder) error {
		for {
			token, err := d.Token()
			if errors.Is(err, io.EOF) {
				return nil
			}
			if start, ok := token.(xml.StartElement); ok {
				err = visit(d, &start)
			}
			if err != nil {
				return err
			}
		}
	})
}

func damaged(cause error) error {
	return fmt.Errorf("%w: the Excel workbook cannot be read (%w); save it again, or save the sheet as CSV", randgen.ErrInvalid, cause)
}
