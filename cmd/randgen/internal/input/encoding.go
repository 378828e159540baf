package input

import (
	"cmp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// parseEncoding takes the names of the web, of IANA, of Windows and of Python. It
// returns nil for UTF-8, the default, which is checked and not decoded.
func parseEncoding(name string) (encoding.Encoding, error) {
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	switch e := cmp.Or(registered(name), respelt(bare)); {
	case e == unicode.UTF8:
		return nil, nil
	case e != nil:
		return e, nil
	case bare == "ansi" || bare == "mbcs" || bare == "oem":
		return nil, usage.Errorf("%q is another code page in each country; name it, such as cp1252 (Western Europe and the Americas), cp1250, cp1251, cp932 or cp850", name)
	}
	return nil, usage.Errorf("unknown encoding %q; some known ones are utf-8, utf-8-sig, utf-16le, latin-1, cp1250, cp1251, cp1252, cp437, cp850, mac-roman, cp932 (shift_jis), cp936 (gbk), cp949 and cp950 (big5)", name)
}

func registered(name string) encoding.Encoding {
	e, err := htmlindex.Get(name)
	if err != nil {
		e, _ = ianaindex.IANA.Encoding(name)
	}
	if e == encoding.Replacement {
		return nil
	}
	return e
}

// respelt finds an encoding by a name in lower case that has lost its hyphens.
func respelt(bare string) encoding.Encoding {
	for _, prefix := range []string{"codepage", "cp", "windows", "win", "ms", "ibm", "oem", ""} {
		if page, ok := strings.CutPrefix(bare, prefix); ok && page != "" && strings.Trim(page, "0123456789") == "" {
			return cmp.Or(aliased(page), registered("windows-"+page), registered("ibm"+page), registered("ibm00"+page), registered("ibm0"+page))
		}
	}
	if part, ok := strings.CutPrefix(bare, "iso8859"); ok {
		return registered("iso-8859-" + part)
	}
	return cmp.Or(aliased(bare), registered(bare))
}

// aliased knows the names and code pages that no rule turns into a registered name.
func aliased(bare string) encoding.Encoding {
	switch bare {
	case "utf32", "utf32le", "12000":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf32be", "12001":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	for name, aliases := range map[string]string{
		"utf-8": "utf8sig utf8bom utf8nobom u8 65001", "utf-16le": "utf16 utf16le u16 1200", "utf-16be": "utf16be bigendianunicode 1201",
		"shift_jis": "shiftjis mskanji windows31j 932", "euc-jp": "eucjp ujis 20932 51932", "iso-2022-jp": "iso2022jp 50220",
		"gbk": "euccn 936", "gb18030": "54936", "euc-kr": "euckr uhc 949 51949", "big5": "big5hkscs 950",
		"macintosh": "macroman 10000", "x-mac-cyrillic": "maccyrillic 10007", "koi8-r": "koi8r 20866", "koi8-u": "koi8u 21866",
		"latin1": "latin 28591", "latin2": "28592", "iso-8859-13": "latin7", "iso-8859-15": "latin9 28605",
		"tis-620": "tis620", "us-ascii": "usascii 20127",
	} {
		if strings.Contains(" "+aliases+" ", " "+bare+" ") {
			return registered(name)
		}
	}
	return nil
}
