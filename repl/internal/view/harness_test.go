package view_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"assay/repl"
)

const (
	kitchen = ":load ../../../testdata/kitchen.als"
	mutex   = ":load ../../../testdata/mutex.als"
	// endless has 16¹⁰ cases, and none that ends the search.
	endless = "some a, b, c, d, e, f, g, h, i, j: Int | no a + b + c + d + e + f + g + h + i + j"

	maxWait = time.Minute // only a failing test waits this long
)

// A testShell runs a script that the test writes as it goes, with the view open.
type testShell struct {
	testing.TB
	address string
	input   io.Writer
	end     func()

	mutex  sync.Mutex
	unseen string
}

func startShell(t testing.TB, lines ...string) *testShell {
	script, input := io.Pipe()
	s := &testShell{TB: t, input: input}
	session := repl.NewSession(repl.Config{Results: repl.Output{Writer: s}, Messages: repl.Output{Writer: s}})
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { session.Script(ctx, script) })
	s.end = func() {
		cancel()
		running.Wait()
		input.Close()
	}
	t.Cleanup(s.end)
	s.types(append(lines, ":view")...)
	s.address = strings.TrimSpace(s.says(`http://\S+\n`))
	return s
}

func (s *testShell) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.unseen += string(p)
	return len(p), nil
}

func (s *testShell) types(lines ...string) { fmt.Fprintln(s.input, strings.Join(lines, "\n")) }

// says waits for output that matches a pattern, and gives the match.
func (s *testShell) says(pattern string) string {
	s.Helper()
	wanted := regexp.MustCompile(pattern)
	for deadline := time.Now().Add(maxWait); ; time.Sleep(2 * time.Millisecond) {
		s.mutex.Lock()
		unseen := s.unseen
		match := wanted.FindStringIndex(unseen)
		if match != nil {
			s.unseen = unseen[match[1]:]
		}
		s.mutex.Unlock()
		if match != nil {
			return unseen[match[0]:match[1]]
		}
		if time.Now().After(deadline) {
			s.Fatalf("the shell did not say %s, but:\n%s", pattern, unseen)
		}
	}
}

// request is such as the page itself would make.
func (s *testShell) request(ctx context.Context, method, name, body string) *http.Request {
	request, err := http.NewRequestWithContext(ctx, method, s.address+name, strings.NewReader(body))
	if err != nil {
		panic(err)
	}
	request.Header.Set("Origin", "http://"+request.Host)
	return request
}

type action struct {
	Verb            string
	Position, State int
	Text            string
}

type reply struct {
	Message, Marked string
	Failed          bool
}

// perform gives the error of the request as a reply, so that any goroutine can call it.
func (s *testShell) perform(ctx context.Context, a action) (r reply) {
	body, _ := json.Marshal(a)
	response, err := http.DefaultClient.Do(s.request(ctx, http.MethodPost, "action", string(body)))
	if err == nil {
		defer response.Body.Close()
		err = json.NewDecoder(response.Body).Decode(&r)
	}
	if err != nil {
		return reply{Message: err.Error(), Failed: true}
	}
	return r
}

func (s *testShell) performs(a action) {
	s.Helper()
	if r := s.perform(s.Context(), a); r != (reply{}) {
		s.Fatalf("%+v gave %+v", a, r)
	}
}

// tells opens the stream of events, and waits until a topic has each of some parts in its JSON, which it gives.
func (s *testShell) tells(topic string, parts ...string) (value string) {
	s.Helper()
	ctx, cancel := context.WithTimeout(s.Context(), maxWait)
	defer cancel()
	response, err := http.DefaultClient.Do(s.request(ctx, http.MethodGet, "events", ""))
	if err != nil {
		s.Fatal(err)
	}
	defer response.Body.Close()
	events := bufio.NewReader(response.Body)
	latest := ""
	for !hasAll(latest, parts) {
		line, err := events.ReadString('\n')
		if err != nil {
			s.Fatalf("no %s with %q, but %s", topic, parts, latest)
		}
		if line == "event: "+topic+"\n" {
			latest, _ = events.ReadString('\n')
		}
	}
	return strings.TrimPrefix(latest, "data: ")
}

func hasAll(text string, parts []string) bool {
	for _, part := range parts {
		if !strings.Contains(text, part) {
			return false
		}
	}
	return true
}
