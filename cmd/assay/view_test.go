//go:build unix

package main

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// viewAddress waits for the shell to print that, and then for its prompt.
func (s *seat) viewAddress() string {
	s.exchange("", "the view is at ")
	address := s.exchange("", "\r\n")
	s.exchange("", "assay> ")
	return address
}

func post(t *testing.T, address, action string) {
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, address+"action", strings.NewReader(action))
	request.Header.Set("Origin", "http://"+request.Host)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	response.Body.Close()
}

func TestAMoveInThePageKeepsAHalfTypedLine(t *testing.T) {
	s := sitDownWith(t, []string{"BROWSER="}, "--color=never", "--view", "../../testdata/kitchen.als")
	address := s.viewAddress()
	s.exchange("run sauce\r", "#1> ")
	s.exchange("plus[2 3]\x02\x02\x02", "3]") // Ctrl-B moves left
	post(t, address, `{"verb": "next"}`)
	s.exchange("", "the page moved to instance 2", "assay #2> plus[2 3]")
	s.exchange(",\r", "5\r\n", "#2> ")
	s.exchange(ctrlD)
	s.expectEnd()
}

func TestTheViewOnADumbTerminal(t *testing.T) {
	s := sitDownWith(t, []string{"BROWSER=", "TERM=dumb"}, "--view", "../../testdata/kitchen.als")
	if greeting := s.exchange("", "Ctrl-D leaves"); strings.Contains(greeting, "Tab") {
		t.Errorf("Tab does not complete here, but the greeting is %q", greeting)
	}
	address := s.viewAddress()
	s.exchange("run sauce\r", "#1> ")
	post(t, address, `{"verb": "next"}`)
	s.exchange("", "the page moved to instance 2", "assay #2> ")
}

func TestTheBrowserGetsAnAddressThatWorksOnce(t *testing.T) {
	browser := filepath.Join(t.TempDir(), "browser")
	if err := os.WriteFile(browser, []byte(`#!/bin/sh`+"\n"+`printf %s "$1" >"$0.address"`), 0o700); err != nil {
		t.Fatal(err)
	}
	s := sitDownWith(t, []string{"BROWSER=" + browser}, "--color=never", "--view")
	address := s.viewAddress()
	var given []byte
	for deadline := time.Now().Add(time.Minute); len(given) == 0 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
		given, _ = os.ReadFile(browser + ".address")
	}
	for _, want := range []int{http.StatusOK, http.StatusForbidden} {
		response, err := http.Get(string(given))
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
		if response.StatusCode != want || want == http.StatusOK && response.Request.URL.String() != address {
			t.Errorf("%s led to %s with status %d, want %d", given, response.Request.URL, response.StatusCode, want)
		}
	}
}
