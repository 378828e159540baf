package main

import (
	"testing"
)

func TestWorkbookIsARoster(t *testing.T) {
	const command = "partition -k 1 --seed 1 --table internal/workbook/testdata/libreoffice.xlsx "
	for flags, want := range map[string]string{
		"--column id":               "{{0007,123456789012,#DIV/0!}}\n",
		"--header 3 --column Score": "{{0.3,7.5%,-2.5}}\n",
		"--sheet Staff":             "{{S1,S2}}\n",
		"--sheet Staff --no-header": "{{Name,S1,S2}}\n",
	} {
		if got := outputOf(t, command+flags); got != want {
			t.Errorf("%s: got %q", flags, got)
		}
	}
}
