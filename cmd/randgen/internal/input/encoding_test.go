package input

import (
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/text/textfile"
)

func TestNamesOfWindowsAndPython(t *testing.T) {
	for _, c := range []struct{ names, data, want string }{
		{"utf-8-sig utf_8 UTF8 cp65001 65001", "caf\xc3\xa9", "café"},
		{"latin-1 latin_1 Latin1 iso8859_1 cp1252 windows_1252 1252", "caf\xe9", "café"},
		{"latin-9 iso8859_15", "\xa4", "€"},
		{"cp1250 latin-2 iso8859_2", "\xe8", "č"},
		{"cp437 cp850 850 cp858 IBM-852", "caf\x82", "café"},
		{"mac_roman mac-roman cp10000", "caf\x8e", "café"},
		{"cp932 ms932 shift-jis shift_jis sjis Windows-31J", "\x8e\x52\x87\x40", "山①"},
		{"cp936 gb2312 gb18030", "\xc9\xbd", "山"},
		{"cp949 euc_kr", "\xb1\xe8", "김"},
		{"cp950 big5", "\xa4\x73", "山"},
		{"koi8_r cp20866", "\xd1", "я"},
		{"utf_16_le utf-16-le cp1200", "\x71\x5c", "山"},
		{"utf_16_be BigEndianUnicode", "\x5c\x71", "山"},
		{"utf_32_le utf-32", "\x71\x5c\x00\x00", "山"},
	} {
		for name := range strings.FieldsSeq(c.names) {
			e, err := parseEncoding(name)
			if got, _ := textfile.Decode([]byte(c.data), e); err != nil || got != c.want {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
		}
	}
	for _, name := range []string{"", "-", "cp", "cp9", "ansi", "iso8859_99", "iso-2022-kr"} {
		if _, err := parseEncoding(name); err == nil || !strings.Contains(err.Error(), "cp1252") {
			t.Errorf("%q: got %v", name, err)
		}
	}
}
