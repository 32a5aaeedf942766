package source

// A Class is a kind of text that an editor would colour.
type Class uint8

const (
	Keyword Class = iota
	Literal
	Comment
)

// A Highlight gives a class to a range of bytes.
type Highlight struct {
	Class      Class
	Start, End int
}
