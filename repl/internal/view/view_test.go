package view_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"assay/repl/internal/graphviz"
)

func TestThePageFollowsTheShell(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.als")
	write := func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("sig A {}\nrun few { some A } for 2")
	s := startShell(t, ":load "+path)
	s.tells("status", `"file":"model.als"`, `"seen":0`)
	s.types(":exec few")
	s.tells("status", `"command":"run few"`, `"text":"instance found"`, `"scope":"up to 2 A`)
	s.types(":next", "#A")
	s.tells("status", `"position":1`, `"text":"#A"`)
	s.types("check { A in A }")
	s.tells("status", `"fruitless":{`, "no counterexample", `"position":1`)

	write("sig A {}\nfun same: set A { A }\nrun few { some A } for 2")
	s.types(":reload")
	s.tells("picture", `"name":"same"`)
	s.tells("status", `"fruitless":null`)
	s.types(":hide same")
	s.tells("picture", `"name":"same","kind":"fun","hidden":true`)
	s.types(kitchen)
	s.tells("picture", "data: null")
}

func TestThePageMovesTheShell(t *testing.T) {
	s := startShell(t, mutex, "run handOver")
	s.performs(action{Verb: "state", State: 1})
	s.says("the page moved to state 1\n")
	s.types("some Waiting")
	s.says("true")
	s.performs(action{Verb: "fork"})
	s.says(`the page moved to trace 2, of \d+ states, at state 2`)
	s.performs(action{Verb: "back", Position: 1})
	s.performs(action{Verb: "next"})
	s.tells("status", `"position":1,"seen":2,"state":0`)
	if r := s.perform(t.Context(), action{Verb: "next"}); !strings.Contains(r.Message, "has moved") {
		t.Errorf("a move from an instance that is no longer current gave %+v", r)
	}
	s.performs(action{Verb: "attribute", Text: "behind"})
	s.performs(action{Verb: "project", Text: "Client"})
	s.types(":theme")
	s.says("did :project Client\n(?s:.*)projected over Client\n +attributes: behind")
}

func TestRunningOutOfInstances(t *testing.T) {
	s := startShell(t, "one sig A {}", "run {}")
	if r := s.perform(t.Context(), action{Verb: "next"}); r.Failed || !strings.Contains(r.Message, "no more") {
		t.Errorf("%+v", r)
	}
}

func TestALightFollowsTheStatesAndTheInstances(t *testing.T) {
	s := startShell(t, mutex, "run handOver", "no Waiting")
	s.tells("status", `"values":[{"summary":"true","holds":true,"tuples":null},{"summary":"false"`)
	s.types(kitchen, "check fullWarning", "Staple.carries")
	s.tells("status", `"summary":"1 atom","tuples":[["Gluten$0"]]`)
	s.types(":next")
	s.tells("status", `"summary":"2 atoms"`)
	s.types(":why")
	s.tells("status", `"witnesses":[["Special$0"]]`, `["Special$0","Dish$0"],["Dish$0","Staple$0"]`)
}

func TestTheBoxOnlyEvaluates(t *testing.T) {
	// To read either file would give a syntax error that quotes it.
	folder := t.TempDir()
	t.Chdir(folder)
	files := map[string]string{
		"model.als": "sig A {}", "model.frg": "#lang forge\nsig A {}", "other.als": "secret", "other.frg": "secret",
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for model, open := range map[string]string{"model.als": "open other", "model.frg": `open "other.frg"`} {
		s := startShell(t, ":load "+model, "run {}")
		for _, text := range []string{open, ":why " + open, "sig B {}", "run {}", ":load other.als", ":quit"} {
			r := s.perform(t.Context(), action{Verb: "evaluate", Text: text})
			if !strings.Contains(r.Message, "this box") {
				t.Errorf("in %s, %s gave %+v", model, text, r)
			}
		}
		if r := s.perform(t.Context(), action{Verb: "evaluate", Text: "A + B"}); !r.Failed || r.Marked != "B" {
			t.Errorf("in %s, an unknown name gave %+v", model, r)
		}
		s.performs(action{Verb: "evaluate", Text: "A + A"})
		s.tells("status", `"seen":1`, `"text":"A + A"`)
	}
}

func TestTheShellDoesNotWaitForThePage(t *testing.T) {
	s := startShell(t, kitchen, "run sauce")
	replies := make(chan reply)
	go func() { replies <- s.perform(t.Context(), action{Verb: "evaluate", Text: endless}) }()
	s.tells("activity", "progress")
	s.types("plus[2, 3]")
	s.says("the page stopped its work.*\n5\n")
	if r := <-replies; !strings.Contains(r.Message, "the shell needed the session") {
		t.Errorf("%+v", r)
	}
}

func TestDroppingARequestStopsItsWork(t *testing.T) {
	s := startShell(t, kitchen, "run sauce")
	ctx, cancel := context.WithCancel(t.Context())
	go s.perform(ctx, action{Verb: "evaluate", Text: endless})
	s.tells("activity", "progress")
	cancel()
	s.performs(action{Verb: "next"})
}

func TestThePageDoesNotWaitForTheShell(t *testing.T) {
	s := startShell(t, kitchen, "run sauce")
	s.tells("picture", "Special$0")
	s.types(endless)
	s.tells("activity", "shellBusy")
	s.tells("picture", "Special$0")
}

func TestAStalledTabHoldsNobodyUp(t *testing.T) {
	s := startShell(t, "sig A { r: set A }", "run { r = A->A } for exactly 80 A")
	response, err := http.DefaultClient.Do(s.request(t.Context(), http.MethodGet, "events", ""))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	for i := range 8 { // each picture has about a megabyte, and together they are more than a connection holds
		s.types(fmt.Sprintf(":watch plus[0, %d]", i))
		s.tells("picture", fmt.Sprintf("plus[0, %d]", i))
	}
	s.types(":view off", "plus[-3, -4]")
	s.says("-7\n")
}

func TestAtomsThatNeverMeetShareAPlace(t *testing.T) {
	if _, err := graphviz.Run(t.Context(), []byte("digraph {}"), "svg"); err != nil {
		t.Skip(err)
	}
	s := startShell(t, "var sig A {}", "var sig B {}",
		"run { one A and no B and after (no A + B and after (no A + B and after always (no A and one B))) } for 1")
	var layout struct {
		Nodes map[string]struct{ Centre [2]float64 }
	}
	if err := json.Unmarshal([]byte(s.tells("layout", "A$0", "B$0")), &layout); err != nil {
		t.Fatal(err)
	}
	if layout.Nodes["A$0"] != layout.Nodes["B$0"] {
		t.Error(layout)
	}
}

// This is for the race detector.
func TestBothSidesAtOnce(t *testing.T) {
	s := startShell(t, mutex, "run handOver")
	var tabs sync.WaitGroup
	for _, a := range []action{
		{Verb: "next"}, {Verb: "state", State: 2}, {Verb: "evaluate", Text: ":why"}, {Verb: "hide", Text: "behind"},
	} {
		tabs.Go(func() {
			for range 10 {
				s.perform(t.Context(), a)
			}
		})
	}
	for range 10 {
		s.types(":next", ":goto 1", "^behind", ":unhide", ":state +")
		s.says("state 1")
	}
	tabs.Wait()
	s.types(":goto 1", "#Client")
	s.tells("status", `"position":0`, `"summary":"2"`)
}

func TestWithoutALayoutProgram(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	s := startShell(t, kitchen, "run sauce")
	s.types(":graph " + filepath.Join(folder, "a.html"))
	s.says("wrote.*\nnote: the page has only tables.*install Graphviz")
	s.tells("layout", "install Graphviz")
	s.tells("picture", `"name":"uses"`)
}
