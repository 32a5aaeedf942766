package view_test

import (
	"bufio"
	"net/http"
	"testing"
)

// BenchmarkMove is the time from a move in the shell until a tab has the layout, which should be well under 200 ms.
func BenchmarkMove(b *testing.B) {
	s := startShell(b, mutex, "run handOver", ":next")
	response, err := http.DefaultClient.Do(s.request(b.Context(), http.MethodGet, "events", ""))
	if err != nil {
		b.Fatal(err)
	}
	defer response.Body.Close()
	events := bufio.NewReader(response.Body)
	awaitLayout := func() {
		for line := ""; line != "event: layout\n"; {
			line, err = events.ReadString('\n')
			if err != nil {
				b.Fatal(err)
			}
		}
	}
	awaitLayout()
	moves := []string{":goto 1", ":goto 2"}
	for i := 0; b.Loop(); i++ {
		s.types(moves[i%2])
		awaitLayout()
	}
}
