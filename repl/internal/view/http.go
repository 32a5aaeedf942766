package view

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/textproto"
	"strconv"
	"strings"
	"time"
)

// This file has the little of HTTP/1.1 that the page needs: one request on each connection, and a response that ends
// when the connection does. Importing net/http, with TLS and HTTP/2, makes every start of assay about a sixth slower.

// Limits on a request.
const (
	maxHeaderBytes = 32 << 10 // a browser sends the cookies of every server on this host
	maxBodyBytes   = 16 << 10
	readTimeout    = 10 * time.Second
	writeTimeout   = 30 * time.Second // of one write
	lingerTimeout  = time.Second
)

// An httpStatus is a code with its phrase.
type httpStatus string

const (
	statusOK             httpStatus = "200 OK"
	statusSeeOther       httpStatus = "303 See Other"
	statusBadRequest     httpStatus = "400 Bad Request"
	statusForbidden      httpStatus = "403 Forbidden"
	statusNotFound       httpStatus = "404 Not Found"
	statusBadMethod      httpStatus = "405 Method Not Allowed"
	statusLengthRequired httpStatus = "411 Length Required"
	statusBodyTooLarge   httpStatus = "413 Content Too Large"
	statusHeaderTooLarge httpStatus = "431 Request Header Fields Too Large"
)

type request struct {
	method string
	path   string // without its query, and not decoded
	header textproto.MIMEHeader
	body   []byte
}

// readRequest gives statusOK, or else the status that refuses the request.
func readRequest(connection io.Reader) (request, httpStatus) {
	limited := &io.LimitedReader{R: connection, N: maxHeaderBytes}
	text := textproto.NewReader(bufio.NewReader(limited))
	line, _ := text.ReadLine() // after an error it has no words
	header, err := text.ReadMIMEHeader()
	words := strings.Split(line, " ")
	switch {
	case err != nil && limited.N == 0:
		return request{}, statusHeaderTooLarge
	case err != nil, len(words) != 3, words[2] != "HTTP/1.1", len(header["Host"]) != 1:
		return request{}, statusBadRequest
	case len(header["Transfer-Encoding"]) > 0:
		return request{}, statusLengthRequired
	}
	r := request{method: words[0], header: header}
	r.path, _, _ = strings.Cut(words[1], "?")
	if len(header["Content-Length"]) == 0 {
		return r, statusOK
	}
	length, err := strconv.ParseUint(strings.Join(header["Content-Length"], ","), 10, 64)
	if err != nil {
		return request{}, statusBadRequest
	}
	if length > maxBodyBytes {
		return request{}, statusBodyTooLarge
	}
	limited.N = maxBodyBytes
	r.body = make([]byte, length)
	if _, err := io.ReadFull(text.R, r.body); err != nil {
		return request{}, statusBadRequest
	}
	return r, statusOK
}

// A response is written to a client that must keep reading.
type response struct{ connection net.Conn }

func (w response) Write(p []byte) (int, error) {
	w.connection.SetWriteDeadline(time.Now().Add(writeTimeout))
	return w.connection.Write(p)
}

// start takes whole header lines, such as "Location: /".
func (w response) start(status httpStatus, header ...string) {
	fmt.Fprintf(w, "HTTP/1.1 %s\r\nConnection: close\r\n%s\r\n\r\n", status, strings.Join(header, "\r\n"))
}

// A handler answers a request. Its context ends when the client goes. A request that could not be read comes empty,
// with the status that refuses it.
type handler func(ctx context.Context, w response, r request, status httpStatus)

// serveConnection closes the connection after one request, or as soon as ctx ends.
func serveConnection(ctx context.Context, connection *net.TCPConn, handle handler) {
	defer connection.Close()
	defer context.AfterFunc(ctx, func() { connection.Close() })()

	connection.SetReadDeadline(time.Now().Add(readTimeout))
	r, status := readRequest(connection)
	connection.SetReadDeadline(time.Time{})

	client, clientLeft := context.WithCancel(ctx)
	go func() {
		defer clientLeft()
		io.Copy(io.Discard, io.LimitReader(connection, 4*maxHeaderBytes))
	}()
	handle(client, response{connection}, r, status)

	// To close with input unread would reset the connection, and the client could lose the response.
	connection.CloseWrite()
	connection.SetReadDeadline(time.Now().Add(lingerTimeout))
	<-client.Done()
}
