package enumerate

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"assay/eval/rel"
	"assay/history/canon"
	"assay/kodkod"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed of the property tests")
	seeds     = flag.Uint64("seeds", 150, "how many random models each property test tries")
)

func compile(t testing.TB, text string) *core.Model {
	t.Helper()
	model, found := lang.Compile(context.Background(), &source.File{Name: "test.als", Text: text}, lang.Detected)
	if model == nil {
		t.Fatalf("%v in\n%s", found[0], text)
	}
	return model.Model
}

func start(t *testing.T, model *core.Model, options kodkod.Options) *Explorer {
	t.Helper()
	e, err := Start(t.Context(), model, model.Commands[0], options)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func drain(t *testing.T, next func() (*Found, error)) (all []*Found) {
	t.Helper()
	for {
		found, err := next()
		if err != nil {
			t.Fatal(err)
		}
		if found == nil {
			return all
		}
		all = append(all, found)
	}
}

func everyInstance(t *testing.T, e *Explorer) []*Found {
	t.Helper()
	return drain(t, func() (*Found, error) { return e.Next(t.Context()) })
}

// forRandomModels fails if hardly any of the models has an instance, since then little was tested.
func forRandomModels(
	t *testing.T, write func(*generator) string, test func(*testing.T, *core.Model, rel.Overflow) (instances int),
) {
	t.Parallel()
	satisfiable := uint64(0)
	for seed := *firstSeed; seed < *firstSeed+*seeds && !t.Failed(); seed++ {
		text := write(&generator{Rand: rand.New(rand.NewPCG(seed, 1))})
		overflow := []rel.Overflow{rel.Forbid, rel.Wrap}[seed%2]
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Logf("with overflow %s:\n%s", overflow, text)
			if test(t, compile(t, text), overflow) > 0 {
				satisfiable++
			}
		})
	}
	if satisfiable < *seeds/4 && !t.Failed() {
		t.Errorf("only %d of %d models have an instance", satisfiable, *seeds)
	}
}

func expectEachOnce(t *testing.T, model *core.Model, got []*Found, want map[string]*rel.Instance) {
	t.Helper()
	seen := map[string]bool{}
	for _, found := range got {
		key := formOf(t, model, found.Instance)
		if seen[key] || want[key] == nil {
			t.Fatalf("repeated: %v, known to brute force: %v", seen[key], want[key] != nil)
		}
		seen[key] = true
	}
	if len(got) != len(want) {
		t.Fatalf("the finder has %d instances, and brute force %d", len(got), len(want))
	}
}

func agreesWithBruteForce(t *testing.T, model *core.Model, overflow rel.Overflow) int {
	want := bruteForce(t, model, overflow)
	for _, options := range []kodkod.Options{{}, {KeepSymmetries: true}, {Without: kodkod.AllOptimisations}} {
		options.Overflow = overflow
		got := everyInstance(t, start(t, model, options))
		expectEachOnce(t, model, got, want)
		for _, instance := range want {
			if len(instance.States) < len(got[0].States) {
				t.Fatalf("the first trace has %d states, and there is one of %d",
					len(got[0].States), len(instance.States))
			}
		}
	}
	return len(want)
}

func TestInstancesAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).staticModel, agreesWithBruteForce)
}

func TestTracesAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).temporalModel, agreesWithBruteForce)
}

// Each direction gives one trace for each new start, and takes nothing from the plain search that follows.
func TestSteeringIsCompleteAndLosesNothing(t *testing.T) {
	forRandomModels(t, (*generator).temporalModel, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		want := map[string]*rel.Instance{}
		for _, found := range everyInstance(t, start(t, model, kodkod.Options{Overflow: overflow})) {
			want[formOf(t, model, found.Instance)] = found.Instance
		}
		const whole = 12 // states enough to tell any two of these lassos apart
		startOf := func(instance *rel.Instance, states int) string {
			if states < 0 {
				return ""
			}
			form, err := canon.FormOfStart(t.Context(), model, instance, states)
			if err != nil {
				t.Fatal(err)
			}
			return form.Key
		}
		for _, c := range []struct {
			direction        Direction
			time, keep, vary int
		}{{Config, 0, -1, 0}, {Init, 0, 0, 1}, {Path, 0, 0, whole}, {Fork, 0, 1, 2}, {Fork, 2, 3, 4}} {
			if len(want) == 0 || c.direction == Path && len(want) > 40 {
				continue
			}
			e := start(t, model, kodkod.Options{Overflow: overflow})
			var shown []*Found
			for range min(len(want), 3) {
				found, _ := e.Next(t.Context())
				shown = append(shown, found)
			}
			base := shown[len(shown)-1]
			unseen := map[string]bool{}
			for _, instance := range want {
				if startOf(instance, c.keep) == startOf(base.Instance, c.keep) {
					unseen[startOf(instance, c.vary)] = true
				}
			}
			for _, found := range shown {
				delete(unseen, startOf(found.Instance, c.vary))
			}
			drain(t, func() (*Found, error) {
				found, err := e.Steer(t.Context(), c.direction, base, c.time, shown)
				if found != nil {
					if !unseen[startOf(found.Instance, c.vary)] {
						t.Fatalf("%s gave a trace that is not new, or does not keep what it should", c.direction)
					}
					delete(unseen, startOf(found.Instance, c.vary))
					shown = append(shown, found)
				}
				return found, err
			})
			if len(unseen) > 0 {
				t.Fatalf("%s at time %d missed %d", c.direction, c.time, len(unseen))
			}
			expectEachOnce(t, model, append(shown, everyInstance(t, e)...), want)
		}
		return len(want)
	})
}
