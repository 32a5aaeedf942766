package view

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// Limits on a request.
const (
	maxHeaderBytes = 32 << 10 // a browser sends the cookies of every server on this host
	maxActionBytes = 16 << 10
	readTimeout    = 10 * time.Second
	writeTimeout   = 30 * time.Second // of one event
)

// basePolicy allows nothing but the icon. A page adds where its script and its style come from.
const basePolicy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; " +
	"require-trusted-types-for 'script'"

const servedPolicy = basePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; frame-ancestors 'none'"

// A server serves the page to whoever has its address, on the loopback interface.
type server struct {
	listener net.Listener
	http     http.Server
	token    string
	ticket   atomic.Pointer[string] // leads to the token once; or nil
	feed     *feed
	perform  func(context.Context, action) reply
}

// listen takes a free port. Requests end when ctx does.
func listen(ctx context.Context, f *feed, perform func(context.Context, action) reply) (*server, error) {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, fmt.Errorf("cannot start the view's server: %w", err)
	}
	s := &server{listener: listener, token: rand.Text(), feed: f, perform: perform}
	s.http = http.Server{
		Handler:           s,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes:    maxHeaderBytes,
		ReadHeaderTimeout: readTimeout,
		IdleTimeout:       time.Minute,
		ErrorLog:          log.New(io.Discard, "", 0), // the terminal is the shell's
	}
	return s, nil
}

func (s *server) serve() { s.http.Serve(s.listener) }

func (s *server) close() { s.http.Close() }

func (s *server) address() string {
	return "http://" + s.listener.Addr().String() + "/" + s.token + "/"
}

// singleUseAddress is for the command line of a browser, which other users of the machine can read.
func (s *server) singleUseAddress() string {
	ticket := rand.Text()
	s.ticket.Store(&ticket)
	return "http://" + s.listener.Addr().String() + "/" + ticket
}

func (s *server) redeem(offered string) bool {
	ticket := s.ticket.Load()
	return ticket != nil && isSecret(offered, *ticket) && s.ticket.CompareAndSwap(ticket, nil)
}

func isSecret(offered, secret string) bool {
	return subtle.ConstantTimeCompare([]byte(offered), []byte(secret)) == 1
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", servedPolicy)
	header.Set("Cross-Origin-Opener-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Referrer-Policy", "same-origin") // under no-referrer, a browser may withhold our own Origin
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-store")

	token, name, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch {
	case !s.isFromHere(r):
		http.Error(w, "only the page itself may ask this", http.StatusForbidden)
	case s.redeem(token), isSecret(token, s.token) && !hasSlash:
		http.Redirect(w, r, "/"+s.token+"/", http.StatusSeeOther)
	case !isSecret(token, s.token):
		http.Error(w, "this is not the page's address; :view in the shell prints it", http.StatusForbidden)
	case r.Method == http.MethodPost && name == "action":
		s.serveAction(w, r)
	case r.Method != http.MethodGet:
		http.Error(w, "the method is not allowed", http.StatusMethodNotAllowed)
	case name == "events":
		s.serveEvents(w, r)
	default:
		serveFile(w, r, name)
	}
}

// isFromHere keeps out other sites, even one whose name resolves to this machine.
func (s *server) isFromHere(r *http.Request) bool {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	if !slices.Contains([]string{"127.0.0.1:" + port, "localhost:" + port}, r.Host) {
		return false
	}
	origin := r.Header.Get("Origin")
	return origin == "http://"+r.Host || origin == "" && r.Method == http.MethodGet
}

func serveFile(w http.ResponseWriter, r *http.Request, name string) {
	if name == "" {
		name = "index.html"
	}
	// The system's own table of types is not used, since on Windows it may be wrong about scripts.
	kind := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript"}[path.Ext(name)]
	content, err := pageFiles.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	w.Write(content)
}

func (s *server) serveAction(w http.ResponseWriter, r *http.Request) {
	connection := http.NewResponseController(w)
	connection.SetReadDeadline(time.Now().Add(readTimeout))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxActionBytes))
	if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
		http.Error(w, "the request is too long", http.StatusRequestEntityTooLarge)
		return
	}
	var a action
	if err != nil || json.Unmarshal(body, &a) != nil {
		http.Error(w, "the request is no action", http.StatusBadRequest)
		return
	}
	connection.SetReadDeadline(time.Time{}) // or it would cancel a long search
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(s.perform(r.Context(), a))
}

// serveEvents sends each topic that has changed, as server-sent events, until the tab goes or stalls.
func (s *server) serveEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	connection := http.NewResponseController(w)
	sent := make([]string, len(topics))
	for {
		values, changed := s.feed.read()
		connection.SetWriteDeadline(time.Now().Add(writeTimeout))
		for i, value := range values {
			if value != sent[i] {
				fmt.Fprintf(w, "event: %s\ndata: %s\n\n", topics[i], value)
			}
		}
		sent = values
		if connection.Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
