package view_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRefusals(t *testing.T) {
	s := startShell(t, kitchen, "run sauce")
	if !strings.HasPrefix(s.address, "http://127.0.0.1:") {
		t.Error("the server is at", s.address)
	}
	const next = `{"verb": "next"}`
	asItIs := func(*http.Request) {}
	from := func(origin string) func(*http.Request) {
		return func(r *http.Request) { r.Header.Set("Origin", origin) }
	}
	at := func(path string) func(*http.Request) { return func(r *http.Request) { r.URL.Path = path } }
	rebound := func(r *http.Request) {
		r.Host = "other.invalid:" + r.URL.Port()
		r.Header.Set("Origin", "http://"+r.Host)
	}
	for name, c := range map[string]struct {
		method, file, body string
		change             func(*http.Request)
		want               int
	}{
		"the page":          {"GET", "", "", asItIs, http.StatusOK},
		"no token":          {"GET", "", "", at("/"), http.StatusForbidden},
		"a wrong token":     {"POST", "", next, at("/" + strings.Repeat("A", 26) + "/action"), http.StatusForbidden},
		"another host":      {"GET", "events", "", rebound, http.StatusForbidden},
		"another origin":    {"GET", "events", "", from("http://other.invalid"), http.StatusForbidden},
		"another port":      {"POST", "action", next, from("http://127.0.0.1:1"), http.StatusForbidden},
		"an opaque origin":  {"POST", "action", next, from("null"), http.StatusForbidden},
		"no origin":         {"POST", "action", next, from(""), http.StatusForbidden},
		"an action by GET":  {"GET", "action", next, asItIs, http.StatusNotFound},
		"another method":    {"PUT", "main.js", "", asItIs, http.StatusMethodNotAllowed},
		"a file outside":    {"GET", "../server.go", "", asItIs, http.StatusNotFound},
		"a tool's settings": {"GET", "tsconfig.json", "", asItIs, http.StatusNotFound},
		"no JSON":           {"POST", "action", "next", asItIs, http.StatusBadRequest},
		"a long body": {
			"POST", "action", next + strings.Repeat(" ", 20<<10), asItIs, http.StatusRequestEntityTooLarge,
		},
		"a long header": {
			"GET", "", "", from(strings.Repeat("a", 50<<10)), http.StatusRequestHeaderFieldsTooLarge,
		},
	} {
		request := s.request(t.Context(), c.method, c.file, c.body)
		c.change(request)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(name, err)
		}
		response.Body.Close()
		if response.StatusCode != c.want {
			t.Errorf("%s: status %d, want %d", name, response.StatusCode, c.want)
		}
	}
	if r := s.perform(t.Context(), action{Verb: "load", Text: "other.als"}); !r.Failed {
		t.Error("an unknown action did not fail")
	}
	s.types(":history", "plus[2, 3]")
	if history := s.says(`(?s)\* instance.*5\n`); strings.Contains(history, "instance 2") {
		t.Error("a refused request moved the shell:", history)
	}
}

func TestTheServerEndsWithTheShell(t *testing.T) {
	s := startShell(t)
	s.tells("status", `"seen":0`)
	s.end()
	if _, err := http.DefaultClient.Do(s.request(t.Context(), http.MethodGet, "", "")); err == nil {
		t.Error("the server still answers")
	}
}

func TestEachViewHasItsOwnToken(t *testing.T) {
	s := startShell(t)
	s.types(":view")
	if again := s.says(`http://\S+/\n`); again != s.address+"\n" {
		t.Errorf("the view moved from %s to %s", s.address, again)
	}
	s.types(":view off", ":view")
	if token := filepath.Base(s.address); len(token) < 26 || strings.Contains(s.says(`http://\S+/\n`), token) {
		t.Errorf("the token %s is short, or was used again", token)
	}
}

func TestASavedPageDoesNotHoldTheAddress(t *testing.T) {
	s := startShell(t, kitchen, "run sauce")
	path := filepath.Join(t.TempDir(), "a.html")
	s.types(":graph " + path)
	s.says("wrote")
	page, err := os.ReadFile(path)
	if err != nil || strings.Contains(string(page), filepath.Base(s.address)) {
		t.Error("the file is missing, or has the token:", err)
	}
}
