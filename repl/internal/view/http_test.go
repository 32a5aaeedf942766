package view

import (
	"strings"
	"testing"
)

const postHead = "POST /a?b HTTP/1.1\r\nHost: h\r\n"

func FuzzReadRequest(f *testing.F) {
	for text, want := range map[string]httpStatus{
		postHead + "content-length: 2\r\n\r\n{}": statusOK,
		"":                                       statusBadRequest,
		"GET /\r\nHost: h\r\n\r\n":               statusBadRequest,
		"GET / HTTP/1.1\r\n\r\n":                 statusBadRequest,
		postHead:                                 statusBadRequest,
		postHead + "Host: other\r\n\r\n":         statusBadRequest,
		postHead + "Content-Length: 3\r\n\r\n{}": statusBadRequest,
		postHead + "Content-Length: -1\r\n\r\n":  statusBadRequest,
		postHead + "Content-Length: 1\r\nContent-Length: 2\r\n\r\n{}": statusBadRequest,

		postHead + "Content-Length: 99999999999\r\n\r\n": statusBodyTooLarge,
		postHead + "Transfer-Encoding: chunked\r\n\r\n":  statusLengthRequired,
		"GET /" + strings.Repeat("a", maxHeaderBytes):    statusHeaderTooLarge,
	} {
		r, status := readRequest(strings.NewReader(text))
		if status != want || status == statusOK && (r.path != "/a" || string(r.body) != "{}") {
			f.Errorf("%.80q gave %+v, %s; want %s", text, r, status, want)
		}
		f.Add(text[:min(len(text), 200)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, _ := readRequest(strings.NewReader(text))
		if len(r.body) > maxBodyBytes || !strings.Contains(text, string(r.body)) {
			t.Errorf("the body is %q", r.body)
		}
	})
}
