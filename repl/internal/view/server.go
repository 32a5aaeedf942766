package view

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"fmt"
	"net"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"assay/repl/internal/task"
)

// basePolicy allows nothing but the icon. A page adds where its script and its style come from.
const basePolicy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; " +
	"require-trusted-types-for 'script'"

const servedPolicy = basePolicy + "; script-src 'self'; style-src 'self'; connect-src 'self'; frame-ancestors 'none'"

// guardHeaders go with every response.
const guardHeaders = "Content-Security-Policy: " + servedPolicy + "\r\n" +
	"Cross-Origin-Opener-Policy: same-origin\r\n" +
	"Cross-Origin-Resource-Policy: same-origin\r\n" +
	"Referrer-Policy: same-origin\r\n" + // under no-referrer, a browser may withhold our own Origin
	"X-Content-Type-Options: nosniff\r\n" +
	"Cache-Control: no-store"

// acceptPause is the wait after a failure to accept a connection, as when there are too many open files.
const acceptPause = 100 * time.Millisecond

// A server serves the page to whoever has its address, on the loopback interface.
type server struct {
	listener *net.TCPListener
	token    string
	ticket   atomic.Pointer[string] // leads to the token once; or nil
	feed     *feed
	perform  func(context.Context, action) reply
}

// listen takes a free port.
func listen(f *feed, perform func(context.Context, action) reply) (*server, error) {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, fmt.Errorf("cannot start the view's server: %w", err)
	}
	return &server{listener: listener, token: rand.Text(), feed: f, perform: perform}, nil
}

// serve returns once ctx has ended and the server is closed.
func (s *server) serve(ctx context.Context) {
	for ctx.Err() == nil {
		connection, err := s.listener.AcceptTCP()
		if err == nil {
			go task.Protect(func() error {
				serveConnection(ctx, connection, s.handle)
				return nil
			})
		} else if ctx.Err() == nil {
			time.Sleep(acceptPause)
		}
	}
}

func (s *server) close() { s.listener.Close() }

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

func (s *server) handle(ctx context.Context, w response, r request, status httpStatus) {
	token, name, hasSlash := strings.Cut(strings.TrimPrefix(r.path, "/"), "/")
	switch {
	case status != statusOK:
		refuse(w, status, "the request is too long, or not well formed")
	case !s.isFromHere(r):
		refuse(w, statusForbidden, "only the page itself may ask this")
	case s.redeem(token), isSecret(token, s.token) && !hasSlash:
		w.start(statusSeeOther, guardHeaders, "Location: /"+s.token+"/")
	case !isSecret(token, s.token):
		refuse(w, statusForbidden, "this is not the page's address; :view in the shell prints it")
	case r.method == "POST" && name == "action":
		s.serveAction(ctx, w, r)
	case r.method != "GET":
		refuse(w, statusBadMethod, "the method is not allowed")
	case name == "events":
		s.serveEvents(ctx, w)
	default:
		serveFile(w, name)
	}
}

// isFromHere keeps out other sites, even one whose name resolves to this machine.
func (s *server) isFromHere(r request) bool {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	host := r.header.Get("Host")
	if !slices.Contains([]string{"127.0.0.1:" + port, "localhost:" + port}, host) {
		return false
	}
	origin := r.header.Get("Origin")
	return origin == "http://"+host || origin == "" && r.method == "GET"
}

func startText(w response, status httpStatus, kind string) {
	w.start(status, guardHeaders, "Content-Type: "+kind+"; charset=utf-8")
}

func refuse(w response, status httpStatus, message string) {
	startText(w, status, "text/plain")
	fmt.Fprintln(w, message)
}

func serveFile(w response, name string) {
	if name == "" {
		name = "index.html"
	}
	content, err := pageFiles.ReadFile("page/" + name)
	if err != nil {
		refuse(w, statusNotFound, "the page has no such file")
		return
	}
	kinds := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
	startText(w, statusOK, kinds[path.Ext(name)])
	w.Write(content)
}

func (s *server) serveAction(ctx context.Context, w response, r request) {
	var a action
	if json.Unmarshal(r.body, &a) != nil {
		refuse(w, statusBadRequest, "the request is no action")
		return
	}
	result := s.perform(ctx, a)
	startText(w, statusOK, "application/json")
	json.NewEncoder(w).Encode(result)
}

// serveEvents sends each topic that has changed, as server-sent events, until the tab goes or stalls.
func (s *server) serveEvents(ctx context.Context, w response) {
	startText(w, statusOK, "text/event-stream")
	sent := make([]string, len(topics))
	for {
		values, changed := s.feed.read()
		for i, value := range values {
			if value == sent[i] {
				continue
			}
			if _, err := fmt.Fprintf(w, "event: %s\ndata: %s\n\n", topics[i], value); err != nil {
				return
			}
		}
		sent = values
		select {
		case <-changed:
		case <-ctx.Done():
			return
		}
	}
}
