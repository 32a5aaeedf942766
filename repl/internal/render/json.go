package render

import (
	"encoding/json"
	"io"

	"assay/eval"
	"assay/lang/core"
	"assay/lang/source"
)

// These types are the JSON that docs/command-line.md describes.

// A Result is how a command came out.
type Result string

const (
	Sat     Result = "sat"
	Unsat   Result = "unsat"
	Unknown Result = "unknown"
	Failed  Result = "error"
)

// A CommandRecord is a line of `exec`.
type CommandRecord struct {
	File        string           `json:"file,omitempty"` // if there are several
	Command     *int             `json:"command"`        // null for a predicate or assertion that has none
	Label       string           `json:"label"`
	Kind        core.Kind        `json:"kind,omitempty"`
	Result      Result           `json:"result"`
	OK          bool             `json:"ok"`
	Error       string           `json:"error,omitempty"`
	Scope       string           `json:"scope,omitempty"`
	States      int              `json:"states,omitempty"`
	Cleared     int              `json:"cleared,omitempty"`
	CutOff      bool             `json:"cut_off,omitempty"`
	Count       *int             `json:"count,omitempty"`
	CountSoFar  *int             `json:"count_so_far,omitempty"`
	Instances   []InstanceRecord `json:"instances"`
	Proved      bool             `json:"proved,omitempty"`
	TranslateMS float64          `json:"translate_ms"`
	SolveMS     float64          `json:"solve_ms"`
}

// A ListedCommand is a line of `commands`.
type ListedCommand struct {
	Command int       `json:"command"`
	Label   string    `json:"label"`
	Kind    core.Kind `json:"kind"`
	Line    int       `json:"line"`
	Text    string    `json:"text"`
}

// An InstanceRecord is a whole trace; a static instance has one state.
type InstanceRecord struct {
	States     []map[string][][]string `json:"states"`
	Loop       int                     `json:"loop"`
	Witnesses  map[string][][]string   `json:"witnesses"`
	ByOverflow bool                    `json:"by_overflow,omitempty"`
	Events     []EventRecord           `json:"events,omitempty"`
}

// An EventRecord is an operation that takes a step.
type EventRecord struct {
	From      int                   `json:"from"`
	To        int                   `json:"to"`
	Before    string                `json:"before,omitempty"` // with After, the atoms of an ordered signature
	After     string                `json:"after,omitempty"`
	Name      string                `json:"name"`
	Arguments map[string][][]string `json:"arguments"`
	Text      string                `json:"text"`
}

// EventRecords gives the JSON form of the steps of v.
func (v View) EventRecords(steps []eval.Step) []EventRecord {
	var records []EventRecord
	for _, step := range steps {
		for _, event := range step.Events {
			record := EventRecord{From: step.From, To: step.To, Name: event.Name, Text: event.Text}
			if step.Order != nil {
				record.Before = v.Name(step.Before)
				record.After = v.Name(step.After)
			}
			record.Arguments = map[string][][]string{}
			for _, argument := range event.Arguments {
				record.Arguments[argument.Name] = v.Rows(argument.Tuples)
			}
			records = append(records, record)
		}
	}
	return records
}

// Record gives the JSON form of v.
func (v View) Record() InstanceRecord {
	record := InstanceRecord{Loop: v.Loop, Witnesses: map[string][][]string{}}
	for _, state := range v.States {
		relations := map[string][][]string{}
		for sig, atoms := range state.Sigs {
			if sig != core.String || atoms.Len() > 0 {
				relations[sig.Name] = v.Rows(atoms)
			}
		}
		for field, tuples := range state.Fields {
			relations[field.Label()] = v.Rows(tuples)
		}
		record.States = append(record.States, relations)
	}
	for _, w := range v.Witnesses {
		record.Witnesses[w.Name] = v.Rows(w.Tuples)
	}
	return record
}

// A ValueRecord is a line of `eval`.
type ValueRecord struct {
	Expr       string          `json:"expr"`
	Value      json.RawMessage `json:"value,omitempty"`
	Error      string          `json:"error,omitempty"`
	Overflows  []string        `json:"overflows,omitempty"`
	TrueNumber *int64          `json:"true_number,omitempty"`
}

// A DiagnosticRecord is a line of `vet`.
type DiagnosticRecord struct {
	Severity source.Severity `json:"severity"`
	Code     source.Code     `json:"code"`
	File     string          `json:"file"`
	Line     int             `json:"line"`
	Column   int             `json:"column"`
	Message  string          `json:"message"`
}

// RecordOf gives the JSON form of d. One that has no place is put in the file named fallback.
func RecordOf(d *source.Diagnostic, fallback string) DiagnosticRecord {
	record := DiagnosticRecord{Severity: d.Severity, Code: d.Code, File: fallback, Message: d.Message}
	record.Line, record.Column = d.Span.Position()
	if d.Span.File != nil {
		record.File = d.Span.File.Name
	}
	return record
}

// Encoded is the JSON for a truth value or for tuples.
func Encoded[T bool | [][]string](value T) json.RawMessage {
	text, _ := json.Marshal(value) // neither can fail
	return text
}

// WriteJSON writes a record as one line.
func WriteJSON[T CommandRecord | ListedCommand | ValueRecord | DiagnosticRecord](w io.Writer, record T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(record)
}
