package lang

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"assay/lang/core"
	"assay/lang/source"
)

// In the models here, «1» marks the name that follows it. Names with one number refer to one declaration,
// and all the references to that declaration are marked. A ‸ is a cursor.
var markerPattern = regexp.MustCompile(`«(\d+)»|‸`)

type marker struct {
	path   string
	offset int
}

// indexMarked indexes the first of some files, given as path and text, and gives their markers by number.
func indexMarked(t *testing.T, pathsAndTexts ...string) (*Index, map[string][]marker) {
	t.Helper()
	files := Files{FS: fstest.MapFS{}, Overlay: map[string]string{}}
	markers := map[string][]marker{}
	for pair := range slices.Chunk(pathsAndTexts, 2) {
		path, text := pair[0], pair[1]
		for {
			match := markerPattern.FindStringIndex(text)
			if match == nil {
				break
			}
			number := strings.Trim(text[match[0]:match[1]], "«»")
			markers[number] = append(markers[number], marker{path, match[0]})
			text = text[:match[0]] + text[match[1]:]
		}
		files.Overlay[path] = text
	}
	x, err := files.Index(t.Context(), pathsAndTexts[0], Detected)
	if err != nil {
		t.Fatal(err)
	}
	if got := x.File(pathsAndTexts[0]).Text; got != files.Overlay[pathsAndTexts[0]] {
		t.Errorf("the index has the text %q", got)
	}
	return x, markers
}

var markedModels = map[string][]string{
	"overloading": {"m.als", `
		sig «1»A { «2»f: «3»B, «4»g: set A2 } { some «2»f and some @«4»g }
		sig «3»B { «5»f: «1»A }
		sig A2 extends «1»A {}
		fun «6»h[«8»x: «1»A]: «3»B { «8»x.«2»f }
		fun «7»h[«9»x: «3»B]: «1»A { («3»B <: «5»f)[«9»x] }
		pred «11»p { («12»q) }
		pred «12»q { all «10»x: «1»A | «10»x.«2»f.«5»f = «10»x.«6»h.«7»h }
		assert «13»safe { «11»p }
		run «11»p for 2 «1»A, 2 «3»B
		check «13»safe`},
	"modules": {"m.als", `
		open «9»lib/graph[«1»Town] as roads
		open «9»lib/graph[«2»Port] as lanes
		sig «1»Town {} sig «2»Port {} sig «5»Edge {}
		fact { roads/«3»linked[«1»Town] and «3»linked[«2»Port] and some this/«5»Edge + lanes/«4»Edge }`,
		"lib/graph.als", `
		module «9»lib/graph[«6»node]
		sig «4»Edge { «7»to: «6»node }
		pred «3»linked[«8»n: «6»node] { «8»n in «4»Edge.«7»to }
		run «3»linked for 2 «4»Edge`},
	"macros and meta": {"m.als", `
		sig «1»A { var «2»f: «1»A }
		let «3»same[«4»r] = «4»r' = «4»r
		let unused[«5»s] = some «5»s.«2»f
		fact { «3»same[«2»f] and let «6»f = «1»A | some «6»f }
		fact { all «7»v: var$ - «1»A$«2»f | some «7»v.value }`},
	"type errors": {"m.als", `
		sig «1»A { «2»f: «1»A, «4»bad: Missing }
		sig B { «3»f: B }
		fact { «1»A.«2»f in Missing and some «4»bad and B.«3»f }`},
	"syntax errors": {"m.als", `
		open missing
		sig «1»A {
			«2»f: «1»A,
			g:
		}
		sig B { «3»f: B }
		pred «4»p[«5»b: B] {
			some «5»b.«3»f
			some «1»A.
		}
		pred «6»q { «1»A == " }
		fact { some «1»A } some «1»A }
		pred «7»unclosed {
			some «1»A.«2»f
			all x: «1»A |
		fact { «4»p[B] and «6»q and «7»unclosed }
		si`},
	"a broken module": {"m.als", "open lib\nfact { some «1»A.«2»f }", "lib.als", "sig «1»A { «2»f: «1»A }\nfact { ("},
	"Markdown": {"m.md", "An A has an f.\n```alloy\nsig «1»A { «2»f: «1»A }\n```\nAnd f:\n" +
		"```alloy\nfact { some «2»f. }\n```\nThe end, A.\n"},
	"Alloy 3": {"m.als", `
		sig «1»S { «2»r: option «1»S }
		pred «3»step(«4»s, «5»s': «1»S) { «5»s' = «4»s.«2»r }
		fact { «3»step(«1»S, «1»S) }`},
	"an old version that only types reveal": {"m.als", `
		sig «1»S {}
		pred «2»p[«3»s: «1»S] { some «3»s }
		fun «4»g[s: «1»S]: «1»S { s }
		fact { «2»p(«4»g(«1»S)) }`},
	"Forge": {"m.frg", `#lang forge
		open "base.frg"
		pred «3»ok { «5»fine and all «6»n: «1»Node | reachable[«6»n, «6»n, «2»next] }
		inst «7»two { «1»Node = ` + "`Node + `B\n" + ` «2»next is linear }
		run { «3»ok } for 2 «1»Node for «7»two
		test expect { works: { «3»ok } for «7»two is sat }
		pred half { some «1»Node. }`,
		"base.frg", `#lang forge
		sig «1»Node { «2»next: lone «1»Node }
		pred «4»ok { some «1»Node }
		pred «5»fine { «4»ok }`},
	"2001": {"m.als", `model M {
		domain { «1»Book }
		state {
			«2»Lent: «1»Book
			«3»sequel: «1»Book -> «1»Book?
		}
		cond «4»Busy { some «2»Lent }
		inv «7»Closed { all «5»b | «5»b.«3»sequel in «2»Lent }
		cond Half { some «2»Lent. }
		op «8»Lend («6»b: «1»Book) { «2»Lent' = «2»Lent + «6»b && «4»Busy' }
		}
		check «8»Lend preserves «7»Closed for 2 but 1 «1»Book`},
}

func TestNamesLeadToTheirDeclarations(t *testing.T) {
	for name, files := range markedModels {
		t.Run(name, func(t *testing.T) {
			x, markers := indexMarked(t, files...)
			for number, want := range markers {
				at := x.At(x.File(want[0].path), want[0].offset)
				if len(at) != 1 {
					t.Errorf("«%s» has %d meanings", number, len(at))
					continue
				}
				var got []marker
				for _, span := range x.References(at[0].Symbol) {
					got = append(got, marker{span.File.Name, span.Start})
					if span.Text() != at[0].Symbol.Name {
						t.Errorf("a reference to «%s» is %q", number, span.Text())
					}
				}
				if !slices.Equal(got, want) {
					t.Errorf("«%s»%s is at %v, want %v", number, at[0].Symbol.Name, got, want)
				}
			}
		})
	}
}

const describedModel = `// A model of pets.
module pets
open util/ordering[Day] as days

sig Day {} // not about Pet

-- Lives with people.
-- Needs feeding.
abstract sig Pet {
	owner: lone Person, -- if it is no stray
	/* Its meals. */
	var fed: set Day
}
sig Cat, Dog extends Pet {}

// Far above.

sig Person { owner: set Person, friend: Person }
enum Size { Small, Large }

/** The pets
 *  of p. */
fun pets[p: Person]
	: set Pet { (Pet <: owner).p }
pred feed[p: Pet, d: Day] { d in p.fed' }
let strays = Pet - Person.pets
fact { some Pet }
fact tame { no strays }
assert safe { some Pet }
demo: run feed
check safe
check quick { some Cat }
`

func describedIndex(t *testing.T) (*Model, *Index) {
	t.Helper()
	model, found := Compile(t.Context(), &source.File{Name: "pets.als", Text: describedModel}, Detected)
	if model == nil {
		t.Fatal(found)
	}
	return model, model.Index(t.Context())
}

func TestDefinitions(t *testing.T) {
	model, x := describedIndex(t)
	entry, _ := model.Read(t.Context(), &source.File{Text: "let cats = Cat\nrun typed { no Cat }"}, Names{})
	for name, want := range map[string][]string{
		"Pet":          {"signature|abstract sig Pet|Pet|Lives with people.\nNeeds feeding."},
		"this/Day":     {"signature|sig Day|Day|not about Pet"},
		"Dog":          {"signature|sig Cat, Dog extends Pet|Dog|"},
		"Person":       {"signature|sig Person|Person|"},
		"Large":        {"signature|enum Size { Small, Large }|Size|"},
		"Pet <: owner": {"field|owner: lone Person|Pet->Person|if it is no stray"},
		"Person.owner": {"field|owner: set Person|Person->Person|"},
		"fed":          {"field|var fed: set Day|Pet->Day|Its meals."},
		"pets":         {"function|fun pets[p: Person] : set Pet|Pet|The pets\nof p."},
		"strays":       {"macro|let strays = Pet - Person.pets||"},
		"tame":         {"fact|fact tame||"},
		"safe":         {"assertion|assert safe||"},
		"demo":         {"command|demo: run feed||"},
		"cats":         {"macro|let cats = Cat||"},
		"typed":        {"command|run typed||"},
		"days/prevs":   {"function|fun prevs[e: elem]: set elem||Everything strictly before e."},
		"days": {"module|module util/ordering[exactly elem]||" +
			"A total order on the atoms of elem, whose scope it makes exact."},
		"nothing":       nil,
		"Day <: friend": nil,
	} {
		var got []string
		for _, s := range x.Definitions(name, entry.Names) {
			got = append(got, fmt.Sprintf("%s|%s|%s|%s", s.Kind, s.Header, s.Type, s.Comment))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	if got := x.Definitions("feed", Names{})[0].Extent.Text(); got != "pred feed[p: Pet, d: Day] { d in p.fed' }" {
		t.Errorf("feed extends over %s", got)
	}
}

func TestSymbolsOfAFile(t *testing.T) {
	_, x := describedIndex(t)
	var got []string
	for _, s := range x.Symbols(x.Files()[0]) {
		if s.Parent != nil {
			got = append(got, s.Parent.Name+"."+s.Name)
		} else {
			got = append(got, s.Name)
		}
	}
	const want = "pets,Day,Pet,Pet.owner,Pet.fed,Cat,Dog,Person,Person.owner,Person.friend,Size,Small,Large," +
		"pets,feed,strays,fact,tame,safe,demo,check safe,quick"
	if strings.Join(got, ",") != want {
		t.Errorf("the symbols are %s", strings.Join(got, ","))
	}
}

func namesOf(completion Completion) string {
	var names []string
	for _, s := range completion.Symbols {
		names = append(names, s.Name)
	}
	return strings.Join(slices.Compact(names), " ")
}

func TestCompletionAtAShell(t *testing.T) {
	model, x := describedIndex(t)
	entry, _ := model.Read(t.Context(), &source.File{Text: "let feline = Cat"}, Names{})
	names := entry.Names
	names.Instance = map[string]core.Type{"Person$0": x.Definitions("Person", names)[0].Type}
	for before, want := range map[string]string{
		"check ":                            "quick safe",
		"run ":                              "demo feed pets",
		"run feed for 3 but 2 P":            "Person Pet",
		"sig Kitten extends C":              "Cat",
		"sig Kitten { toy: set S":           "Size Small String",
		"sig K":                             "",
		"open util/se":                      "util/seqrel util/sequence util/sequniv",
		"open util/ordering[D":              "Day Dog",
		"Cat.f":                             "fed feed",
		"Person$0.f":                        "friend",
		"Person$0.^":                        "friend owner",
		"Day.~f":                            "fed",
		"Cat.owner.p":                       "pets",
		"Pers":                              "Person Person$0",
		"fact { some Pers":                  "Person",
		"f":                                 "fed feed feline friend first",
		"days/la":                           "days/larger days/last",
		"all fox: Cat | some f":             "fox fed feed feline friend first",
		"all c: Cat, p: c.o":                "owner",
		"pred p[d: Day] { let e = d | e.ne": "next nexts",
		"fun g[p: Person, q: p.fr":          "friend",
		"some { c: Cat | feed[c, (c.fe":     "fed feed",
		"sig Person { x: Day } { this.fr":   "@friend",
		"all ":                              "",
		"some Cat -- P":                     "",
		"Cat ) . fr":                        "friend",
	} {
		if got := namesOf(x.CompleteEntry(t.Context(), before, names)); got != want {
			t.Errorf("%q completes to %q, want %q", before, got, want)
		}
	}
}

func TestCompletionInAFile(t *testing.T) {
	const sigs = "sig A { near: B }\nsig B { next: A, name: A }\nassert ok {}\n"
	const forge = "#lang forge\nsig A { near: one B }\nsig B { next: one A }\ninst small { no A }\n"
	for _, c := range []struct{ path, text, want string }{
		{"m.als", sigs + "pred p[a: A] {\n  all b: a.near | b.n‸\n}\nfact {}", "name next"},
		{"m.als", sigs + "pred p[a: A] {\n  some a.‸\n", "near p elem2int"},
		{"m.als", sigs + "check ‸\nrun {}", "ok"},
		{"m.als", sigs + "f‸", "fact fun"},
		{"m.als", sigs + "fun‸", "fun"},
		{"m.als", sigs + "// some A‸", ""},
		{"m.md", "A‸\n```alloy\n" + sigs + "```\n", ""},
		{"m.md", "```alloy\n" + sigs + "fact {\n```\nProse (\n```alloy\nsome B.ne‸ }\n```\n", "next"},
		{"m.frg", forge + "pred p { all b: B | some b.n‸ }", "next"},
		{"m.frg", forge + "test expect { t: { some A.n‸ } is sat }", "near"},
		{"m.frg", forge + "run {} for ‸", "small"},
		{"m.als", "model M { domain {A, B} state { near: A -> B  next: B -> A }\ninv { some B.n‸ } }", "next"},
	} {
		x, markers := indexMarked(t, c.path, c.text)
		if got := namesOf(x.Complete(t.Context(), x.File(c.path), markers["‸"][0].offset)); got != c.want {
			t.Errorf("%s\ncompletes to %q, want %q", c.text, got, c.want)
		}
	}
}

func TestIndexingStops(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	model, _ := Compile(t.Context(), &source.File{Text: "sig A {} fact { some A }"}, Detected)
	if model.Index(ended) != nil || model.Index(t.Context()) == nil {
		t.Error("the index of a model does not follow its context")
	}
	if _, err := (Files{}).Index(ended, "testdata/warnings.als", Detected); err == nil {
		t.Error("the index of a file goes on")
	}
}

// useIndex asks x everything about some places of its main file.
func useIndex(t *testing.T, x *Index) {
	file := x.Files()[0]
	for _, o := range x.Occurrences(file) {
		if o.Symbol.Kind != ModuleSymbol && len(x.At(file, o.Span.Start)) == 0 {
			t.Errorf("nothing is at %s", o.Span)
		}
	}
	for _, s := range x.Symbols(file) {
		if !s.Extent.Contains(s.Span) {
			t.Errorf("%s is outside its declaration", s.Name)
		}
	}
	x.Complete(t.Context(), file, len(file.Text))
	x.Complete(t.Context(), file, len(file.Text)/2)
}

// Each prefix of a model is what an editor has at some time.
func TestPrefixesAreIndexed(t *testing.T) {
	const step = 7
	for _, name := range []string{"overloading", "Forge", "2001"} {
		files := markedModels[name]
		text := markerPattern.ReplaceAllString(files[1], "")
		for end := 0; end < len(text); end += step {
			overlay := map[string]string{files[0]: text[:end]}
			x, err := Files{FS: fstest.MapFS{}, Overlay: overlay}.Index(t.Context(), files[0], Detected)
			if err != nil {
				t.Errorf("%s\ngives %v", text[:end], err)
				break
			}
			useIndex(t, x)
		}
	}
}

// FuzzIndex holds the index to never panicking.
func FuzzIndex(f *testing.F) {
	for _, files := range markedModels {
		f.Add(markerPattern.ReplaceAllString(files[1], ""))
	}
	f.Fuzz(func(t *testing.T, text string) {
		files := Files{FS: fstest.MapFS{}, Overlay: map[string]string{"m.als": text}}
		if x, err := files.Index(t.Context(), "m.als", Detected); err == nil {
			useIndex(t, x)
		}
	})
}
