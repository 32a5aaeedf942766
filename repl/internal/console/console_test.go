package console

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestMessagesWrapBetweenWordsOnATerminalOnly(t *testing.T) {
	var screen, file strings.Builder
	terminal := Stream{Writer: &screen, Color: true, Width: func() int { return 20 }}
	for _, stream := range []Stream{terminal, {Writer: &file}} {
		c := New(stream, stream)
		c.Note("these words do not fit on one line")
		c.Say("and neither do these few words")
	}
	want := "\033[36mnote:\033[0m these words do\n  not fit on one\n  line\nand neither do these\n  few words\n"
	if screen.String() != want || strings.Count(file.String(), "\n") != 2 {
		t.Errorf("got %q and %q", &screen, &file)
	}
}

func TestOnlyWhatFillsTheScreenIsPaged(t *testing.T) {
	if _, err := exec.LookPath("head"); err != nil {
		t.Skip(err)
	}
	for _, c := range []struct {
		program             string
		lines, shown, paged int
	}{
		{"head", 4, 4, 0},
		{"head", 5, 0, 2},
		{"head", 1_000_000, 0, 2},
		{os.DevNull, 9, 9, 0}, // cannot be started
	} {
		var screen, pagerScreen strings.Builder
		stream := Stream{Writer: &screen, Width: func() int { return 80 }}
		console := New(stream, stream)
		console.SetPager(&Pager{Height: func() int { return 5 }, Command: func() *exec.Cmd {
			command := exec.Command(c.program, "-n", "2")
			command.Stdout = &pagerScreen
			return command
		}})
		status := console.Serve(t.Context(), func() {
			console.Paged(func() {
				for i := 0; i < c.lines && !console.Out.Closed(); i++ {
					console.Out.Line("row")
				}
			})
			console.Out.Line("after")
		})
		if status != OK || screen.String() != strings.Repeat("row\n", c.shown)+"after\n" ||
			pagerScreen.String() != strings.Repeat("row\n", c.paged) {
			t.Errorf("%+v: status %d, %.50q and %q", c, status, &screen, &pagerScreen)
		}
	}
}
