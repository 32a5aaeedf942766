package source

import (
	"strings"
	"testing"
)

func TestWordsKeepStringsWhole(t *testing.T) {
	for text, want := range map[string]string{
		" a \t b\n":                `a|b`,
		`s = "a  b"  or f["\"  "]`: `s|=|"a  b"|or|f["\"  "]`,
		`x"  = y""  + "  "`:        `x"|=|y""|+|"  "`,
		"-- \"open  \n  \"a  b\"":  `--|"open|"a  b"`,
	} {
		if got := strings.Join(Words(text), "|"); got != want {
			t.Errorf("%q gives %s", text, got)
		}
	}
}
