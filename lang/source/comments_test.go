package source

import "testing"

func TestTextWithoutComments(t *testing.T) {
	for text, want := range map[string]string{
		"a -- one\n + b /* two\n */ - c // three": "a + b - c",
		`x = "a  -- b" // c`:                      `x = "a  -- b"`,
		"t\" = u -- gone \"\n and t\" = v":        `t" = u and t" = v`,
	} {
		span := Span{File: &File{Text: text}, End: len(text)}
		if got := span.TextWithoutComments(); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
