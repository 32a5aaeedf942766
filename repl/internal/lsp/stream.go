package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// maxMessageSize leaves room for the largest model that lang reads, with every character escaped.
const maxMessageSize = 128 << 20

// A stream frames messages. Unlike jsonrpc2's own, it answers a malformed message with an error and reads on.
type stream struct {
	input *bufio.Reader
	atEnd func() // is called when the input ends, while messages can still be written

	writing sync.Mutex
	output  io.Writer
}

// A rejection is the response to a malformed message. Its ID may be null, as that of a jsonrpc2.Response cannot.
type rejection struct {
	Version string         `json:"jsonrpc"`
	ID      *jsonrpc2.ID   `json:"id"`
	Error   jsonrpc2.Error `json:"error"`
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		if err != nil {
			s.atEnd()
			return err
		}
		err = json.Unmarshal(body, message)
		if err == nil {
			return nil
		}
		reflect.ValueOf(message).Elem().SetZero() // a part may have been decoded
		if err := s.WriteObject(rejectionOf(body, err)); err != nil {
			return err
		}
	}
}

func rejectionOf(body []byte, cause error) rejection {
	r := rejection{Version: "2.0"}
	r.Error = jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: cause.Error()}
	if json.Valid(body) {
		r.Error.Code = jsonrpc2.CodeInvalidRequest
	}
	var request struct{ ID *jsonrpc2.ID }
	if json.Unmarshal(body, &request) == nil {
		r.ID = request.ID
	}
	return r
}

// readBody skips whatever comes before a header with a usable length. That header may start in the middle of a line,
// after the rest of a message whose own length was missing or too small.
func (s *stream) readBody() ([]byte, error) {
	const lengthField = "content-length:"
	length := -1
	for {
		line, err := s.input.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && length >= 0 {
			break
		}
		if at := strings.LastIndex(line, lengthField); at >= 0 {
			length, err = strconv.Atoi(strings.TrimSpace(line[at+len(lengthField):]))
			if err != nil || length > maxMessageSize {
				length = -1
			}
		}
	}
	var body bytes.Buffer
	_, err := io.CopyN(&body, s.input, int64(length))
	return body.Bytes(), err
}

func (s *stream) WriteObject(message any) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	return jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.output, message)
}

// Close leaves the input and output open, since they are the caller's.
func (s *stream) Close() error { return nil }
