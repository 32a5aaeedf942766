package enumerate

import (
	"context"
	"maps"
	"slices"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/canon"
	"assay/kodkod"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

func forBothKinds(t *testing.T, test func(*testing.T, *core.Model, rel.Overflow) int) {
	t.Run("static", func(t *testing.T) { forRandomModels(t, (*generator).staticModel, test) })
	t.Run("temporal", func(t *testing.T) { forRandomModels(t, (*generator).temporalModel, test) })
}

// forEveryEncoding adds the models that the finder refines, or lays out as tables.
func forEveryEncoding(t *testing.T, test func(*testing.T, *core.Model, rel.Overflow) int) {
	forBothKinds(t, test)
	t.Run("sets", func(t *testing.T) { forRandomModels(t, (*generator).modelOverSets, test) })
	t.Run("records", func(t *testing.T) { forRandomModels(t, (*generator).recordModel, test) })
}

// The goal of each random command serves as the condition of a search among all instances of the facts.
func TestWhereGivesJustTheUnseenInstancesThatMeetIt(t *testing.T) {
	forEveryEncoding(t, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		options := kodkod.Options{Overflow: overflow}
		command := model.Commands[0]
		meeting := everyInstance(t, start(t, model, options))
		if len(meeting) > 12 || len(command.Arguments) > 0 {
			return len(meeting)
		}
		e, err := Start(t.Context(), model, FactsAlone(command), options)
		if err != nil {
			t.Fatal(err)
		}
		first, err := e.Next(t.Context())
		consistent, _ := start(t, model, options).Consistent(t.Context())
		if err != nil || consistent != (first != nil) {
			t.Fatalf("consistent: %v, but the first instance is %v, %v", consistent, first, err)
		}
		if first == nil {
			return 0
		}
		want := map[string]*rel.Instance{}
		for _, found := range meeting {
			want[formOf(t, model, found.Instance)] = found.Instance
		}
		delete(want, formOf(t, model, first.Instance))
		got := drain(t, func() (*Found, error) { return e.Where(t.Context(), command.Goal, first) })
		expectEachOnce(t, model, got, want)
		return len(meeting)
	})
}

func TestWhereKeepsTheNamesOfAtoms(t *testing.T) {
	for _, header := range []string{"", "open util/ordering[N]"} {
		text := header + " sig N { r: lone N } run { no iden & ^r } for exactly 3 N"
		model, _ := lang.Compile(context.Background(), &source.File{Name: "test.als", Text: text}, lang.Detected)
		e := start(t, model.Model, kodkod.Options{})
		first, _ := e.Next(t.Context())
		condition := &source.File{Text: "N$2.r = N$0 and no N$0.r"}
		entry, _ := model.Read(context.Background(), condition, lang.Names{Instance: first.Names()})
		all := drain(t, func() (*Found, error) { return e.Where(t.Context(), entry.Expr, first) })
		for _, found := range all {
			value, err := eval.Evaluate(t.Context(), entry.Expr, found.Instance, 0, rel.Forbid)
			if err != nil || !value.Holds || len(found.Witnesses) > 0 {
				t.Errorf("%q: the condition is %v (%v), with the witnesses %v",
					header, value.Holds, err, found.Witnesses)
			}
		}
		if len(all) < 2 || len(all) > 3 { // N$1 has no parent, or one of two; the first instance may be among them
			t.Errorf("%q: %d instances", header, len(all))
		}
	}
}

func TestNoTupleOfAMinimizedInstanceCanBeDropped(t *testing.T) {
	forEveryEncoding(t, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		e := start(t, model, kodkod.Options{Overflow: overflow})
		all := everyInstance(t, e)
		if len(all) == 0 {
			return 0
		}
		least, err := e.Minimize(t.Context(), all[len(all)-1])
		if err != nil {
			t.Fatal(err)
		}
		if least == nil {
			least = all[len(all)-1]
		}
		if twin, _ := e.Twin(t.Context(), least, all); twin == nil {
			t.Fatal("what is left is no instance")
		}
		for _, f := range model.Fields {
			tuples := slices.Collect(least.States[0].Fields[f].All())
			for i := range tuples {
				rest := slices.Concat(tuples[:i], tuples[i+1:])
				smaller := *least.Instance
				smaller.States = slices.Clone(smaller.States)
				for time := 0; time == 0 || !f.Var && time < len(smaller.States); time++ {
					smaller.States[time].Fields = maps.Clone(smaller.States[time].Fields)
					smaller.States[time].Fields[f] = rel.NewTupleSet(f.Type.Arity(), slices.Concat(rest...)...)
				}
				verdict, err := eval.Verify(t.Context(), model, e.Command, &smaller, overflow)
				if err == nil && verdict.Broken == nil {
					t.Fatalf("%s can lose a tuple", f.Name)
				}
			}
		}
		return len(all)
	})
}

// A trace that another search found, or that was found before the model changed, is as good a base as any.
func TestSteeringFromElsewhereIsComplete(t *testing.T) {
	forRandomModels(t, (*generator).temporalModel, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		options := kodkod.Options{Overflow: overflow}
		other := start(t, model, options)
		all := everyInstance(t, other)
		if len(all) == 0 || len(all) > 40 {
			return len(all)
		}
		last := all[len(all)-1]
		minimized, _ := other.Minimize(t.Context(), last)
		narrowed, _ := start(t, model, options).Where(t.Context(), formula(core.OpSome, relation(core.OpIden, 2)), last)
		for _, base := range []*Found{minimized, narrowed, last.As(last.Instance)} {
			if base == nil {
				continue
			}
			config := func(found *Found) string {
				form, _ := canon.FormOfStart(t.Context(), model, found.Instance, 0)
				return form.Key
			}
			want := map[string]*rel.Instance{}
			for _, found := range all {
				if config(found) == config(base) {
					want[formOf(t, model, found.Instance)] = found.Instance
				}
			}
			e := start(t, model, options)
			if err := e.Exclude(t.Context(), base); err != nil {
				t.Fatal(err)
			}
			others := drain(t, func() (*Found, error) { return e.Steer(t.Context(), Path, base, 0, nil) })
			expectEachOnce(t, model, append(others, base), want)
		}
		return len(all)
	})
}

// Every instance of the facts gets an explanation of the goal, whether that is true, false or undefined in it.
func TestExplanationsAgreeWithValues(t *testing.T) {
	forBothKinds(t, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		goal := model.Commands[0].Goal
		e, err := Start(t.Context(), model, FactsAlone(model.Commands[0]), kodkod.Options{Overflow: overflow})
		for count := 0; ; count++ {
			var found *Found
			if err == nil {
				found, err = e.Next(t.Context())
			}
			if err != nil {
				t.Fatal(err)
			}
			if found == nil || count == 20 {
				return count
			}
			value, _ := eval.Evaluate(t.Context(), goal, found.Instance, count%3, overflow)
			reason, err := eval.Explain(t.Context(), goal, found.Instance, count%3, overflow)
			if err != nil || reason.Holds != value.Holds || reason.Undefined != value.Undefined {
				t.Fatalf("%+v (%v) explains %+v", reason, err, value)
			}
		}
	})
}
