// Package alloyxml reads and writes instances in the XML of the Alloy Analyzer.
package alloyxml

import (
	"encoding/xml"
	"strings"

	"assay/lang/core"
)

// These types mirror the Analyzer's instance XML, which has one <instance> for each state.

type xmlFile struct {
	XMLName xml.Name    `xml:"alloy"`
	States  []xmlState  `xml:"instance"`
	Sources []xmlSource `xml:"source"`
}

type xmlSource struct {
	Filename string `xml:"filename,attr"`
	Content  string `xml:"content,attr"`
}

type xmlState struct {
	Bitwidth    int           `xml:"bitwidth,attr"`
	MaxSeq      int           `xml:"maxseq,attr"`
	MinTrace    int           `xml:"mintrace,attr"`
	MaxTrace    int           `xml:"maxtrace,attr"`
	Command     string        `xml:"command,attr"`
	Filename    string        `xml:"filename,attr"`
	TraceLength int           `xml:"tracelength,attr"`
	BackLoop    int           `xml:"backloop,attr"`
	LoopLength  int           `xml:"looplength,attr,omitempty"` // Alloy 6.3's replacement for backloop
	Sigs        []xmlSig      `xml:"sig"`
	Fields      []xmlRelation `xml:"field"`
	Skolems     []xmlRelation `xml:"skolem"`
}

type xmlSig struct {
	Label     string    `xml:"label,attr"`
	ID        string    `xml:"ID,attr"`
	ParentID  string    `xml:"parentID,attr,omitempty"`
	Builtin   flag      `xml:"builtin,attr,omitempty"`
	Abstract  flag      `xml:"abstract,attr,omitempty"`
	One       flag      `xml:"one,attr,omitempty"`
	Lone      flag      `xml:"lone,attr,omitempty"`
	Some      flag      `xml:"some,attr,omitempty"`
	Private   flag      `xml:"private,attr,omitempty"`
	Meta      flag      `xml:"meta,attr,omitempty"`
	Exact     flag      `xml:"exact,attr,omitempty"`
	Enum      flag      `xml:"enum,attr,omitempty"`
	Var       flag      `xml:"var,attr,omitempty"`
	Atoms     []xmlAtom `xml:"atom"`
	Supersets []xmlType `xml:"type"`
}

type xmlRelation struct {
	Label    string       `xml:"label,attr"`
	ID       string       `xml:"ID,attr"`
	ParentID string       `xml:"parentID,attr,omitempty"`
	Private  flag         `xml:"private,attr,omitempty"`
	Meta     flag         `xml:"meta,attr,omitempty"`
	Var      flag         `xml:"var,attr,omitempty"`
	Tuples   []xmlTuple   `xml:"tuple"`
	Types    []xmlProduct `xml:"types"`
}

type xmlTuple struct {
	Atoms []xmlAtom `xml:"atom"`
}

type xmlAtom struct {
	Label string `xml:"label,attr"`
}

type xmlProduct struct {
	Columns []xmlType `xml:"type"`
}

type xmlType struct {
	ID string `xml:"ID,attr"`
}

// A flag is an attribute that is "yes" or absent.
type flag bool

func (flag) MarshalText() ([]byte, error) { return []byte("yes"), nil }

func (f *flag) UnmarshalText(text []byte) error {
	*f = string(text) == "yes"
	return nil
}

var builtinSigs = []*core.Sig{core.SeqInt, core.Int, core.String, core.Univ}

func labelOfSig(sig *core.Sig) string {
	if sig.Builtin || strings.Contains(sig.Name, "/") {
		return sig.Name
	}
	return "this/" + sig.Name
}

// functionID starts the ID of a <skolem> that holds the value of a function, and no witness.
const functionID = "m"
