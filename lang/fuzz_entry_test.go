package lang

import (
	"context"
	"testing"

	"assay/lang/source"
)

// FuzzEntry holds shell input, in each older dialect, to never panicking and to placing its errors.
func FuzzEntry(f *testing.F) {
	var models []*Model
	for _, name := range []string{"library-2001", "relay-alloy3", "turnstile-alloy4"} {
		model, found := Load(context.Background(), "../testdata/"+name+".als", Detected)
		if model == nil {
			f.Fatal(found)
		}
		models = append(models, model)
	}
	for _, seed := range []string{
		"all m | Free' (m.loans) -> m /in m.*~sponsor'", "{s | some Member.favourite[s]}", "let x = Book$0.subject",
		"op O (b: Book'?) { no b } check O preserves OnTopic for 2 but 1 Book", "inv { all Lendable } run { Busy' }",
		"some r: Runner | Leads(r, Team) and r::receivers() in Runner ?->! Leg",
		"all s': State | enter[s', s'.next, Event.after]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, model := range models {
			_, found := model.Read(context.Background(), &source.File{Name: "input", Text: text}, Names{})
			for _, d := range found {
				if line, _ := d.Span.Position(); line == 0 {
					t.Errorf("%v has no place", d)
				}
			}
		}
	})
}
