package shell

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"assay/repl/internal/console"
)

// A hardEntry is an entry that takes long, or that is too large, after a script that sets it up.
type hardEntry struct{ name, setUp, entry string }

func (o hardEntry) shell(b *testing.B, screen io.Writer) *Shell {
	s := newShell(console.Stream{Writer: screen}, screen)
	if status := s.Script(b.Context(), strings.NewReader(o.setUp)); status != console.OK {
		b.Fatalf("the set-up ends with status %d", status)
	}
	return s
}

// layered writes a declaration for each level, given its number and that of the level before.
func layered(format string, levels int) string {
	var text strings.Builder
	for i := range levels {
		fmt.Fprintf(&text, format+"\n", i+1, i)
	}
	return text.String()
}

func waitForGoroutines(atMost int) {
	for runtime.NumGoroutine() > atMost {
		time.Sleep(time.Millisecond)
	}
}

// BenchmarkInterruption gives the longest wait for the prompt, with Ctrl-C at several moments.
func BenchmarkInterruption(b *testing.B) {
	const endless = "all a, b, c, d, e, f, g, h, i, j: Int | some a + b + c + d + e + f + g + h + i + j"
	for _, o := range []hardEntry{
		{"parsing", "sig A { r: set A }", "fact {\n" +
			strings.Repeat("all x: A | x.r.r in x.r + r.x - x.~r\n", 90_000) + "}"},
		{"translation", "sig A { r: A -> A -> A }", "run { some r and all x: A | lone x.r.A.A } for 45"},
		{"solving", "sig P { h: disj some H } sig H {}",
			"run { all x: H | some y: P | #(y.h + x) = 2 } for exactly 41 P, 40 H, 7 Int expect 1"},
		{"counting", "sig A { r: set A } run {} for 9", ":count"},
		{"evaluation", "", endless},
		{"explanation", "sig A {} run {}", ":why " + endless},
	} {
		b.Run(o.name, func(b *testing.B) {
			var worst time.Duration
			for b.Loop() {
				for delay := 10 * time.Millisecond; delay < 2*time.Second; delay *= 2 {
					idle := runtime.NumGoroutine()
					s := o.shell(b, io.Discard)
					ctx, cancel := context.WithCancel(b.Context())
					due := time.Now().Add(delay)
					time.AfterFunc(delay, cancel)
					if status := s.execute(ctx, o.entry); status != console.Interrupted {
						b.Fatalf("it ends within %v, with status %d", delay, status)
					}
					worst = max(worst, time.Since(due))
					waitForGoroutines(idle) // so that abandoned work does not slow the next trial
				}
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}

// BenchmarkRefusal goes past limits. All that it allocates is an upper bound on what it holds.
func BenchmarkRefusal(b *testing.B) {
	for _, o := range []hardEntry{
		{"scope", "sig A {}", "run {} for 100000"},
		{"bitwidth", "sig A {}", "run {} for 30 Int"},
		{"value", "sig A {} run {}", "univ" + strings.Repeat(" -> univ", 7)},
		{"brackets", "", strings.Repeat("(", 100_000)},
		{"macros", "sig A {}\nlet m0 = A\n" + layered("let m%d = m%[2]d + m%[2]d + m%[2]d + m%[2]d", 8),
			"run { some m8" + strings.Repeat(" + m8", 15) + " }"},
		{"calls", "sig A { r, s: set A }\nfun f0[x: A]: A { x }\n" +
			layered("fun f%d[x: A]: A { f%[2]d[x.r] + f%[2]d[x.s] }", 30), "run { some f30[A] }"},
		{"quantifiers", "sig A { r: set A }", "run { all a, b, c, d, e, f: A | one (a + b + c).r & (d + e + f).r } " +
			"for 40"},
		{"closure", "sig A { r: set A }", "run { no iden & ^r } for 2000"},
	} {
		b.Run(o.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				var messages strings.Builder
				s := o.shell(b, &messages)
				messages.Reset()
				runtime.GC()
				b.StartTimer()
				if status := s.execute(b.Context(), o.entry); status != console.Undecided {
					b.Fatalf("status %d: %.300s", status, &messages)
				}
			}
		})
	}
}
