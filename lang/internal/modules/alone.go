package modules

import "assay/lang/internal/syntax"

// Alone makes a model of one file that opens nothing, not even util/integer.
func Alone(file *syntax.File) []*Module {
	m := &Module{File: file, sigs: map[string]*syntax.SigDecl{}}
	for _, sig := range file.Sigs {
		m.sigs[sig.Name.Text] = sig
	}
	return []*Module{m}
}
