package textfile

import "testing"

func TestDeclaredLatin1(t *testing.T) {
	for data, want := range map[string]string{
		"digraph{charset=latin1 \xe9}":         "digraph{charset=latin1 é}",
		"digraph{charset=latin1 é}":            "digraph{charset=latin1 é}",
		"<?xml encoding=\"ISO-8859-1\"?>\xe9":  `<?xml encoding="ISO-8859-1"?>é`,
		"<?xml encoding=\"ISO-8859-15\"?>\xe9": "",
	} {
		if got, _ := Decode([]byte(data), nil); got != want {
			t.Errorf("%q: got %q", data, got)
		}
	}
}
