package render

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"assay/repl/explore"
	"assay/repl/internal/display"
	"assay/repl/internal/scene"
)

// queue is a trace in which atoms, marks and arrows come and go.
const queue = `
	sig Client { var behind: lone Client }
	var sig WaitingForALongTime in Client {}
	var lone sig Token {}
	run {
		some disj a, b, c: Client {
			no behind and no WaitingForALongTime + Token
			after (behind = a->b and WaitingForALongTime = a and some Token)
			after after (behind = b->a + c->b and WaitingForALongTime = b + c and no Token)
		}
	}`

func sceneOf(t *testing.T, model string) scene.Scene {
	t.Helper()
	session, err := explore.OpenText(t.Context(), model, explore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	instance := session.Run(t.Context(), session.Commands()[0]).Instance
	picture, err := display.New(session).Scene(t.Context(), instance, display.Request{})
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// A laidOut is what Graphviz says of a graph in JSON.
type laidOut struct {
	Objects []struct{ ID, Pos string }
	Edges   []struct{ ID, Label, LP string }
}

func layOutWithGraphviz(t *testing.T, draw func(Page)) laidOut {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var graph, complaints bytes.Buffer
	draw(Page{Writer: &graph})
	dot := exec.Command("dot", "-Tjson0")
	dot.Stdin = &graph
	dot.Stderr = &complaints
	text, err := dot.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatal(err, &complaints)
	}
	var layout laidOut
	if err := json.Unmarshal(text, &layout); err != nil {
		t.Fatal(err)
	}
	return layout
}

func TestAtomsKeepTheirPlacesInEachFrame(t *testing.T) {
	picture := sceneOf(t, queue)
	places := map[string]string{}
	for i := range picture.Frames {
		for _, node := range layOutWithGraphviz(t, func(p Page) { p.FrameDot(picture, i) }).Objects {
			if place, isKnown := places[node.ID]; isKnown && place != node.Pos {
				t.Errorf("%s moves from %s to %s in frame %d", node.ID, place, node.Pos, i)
			}
			places[node.ID] = node.Pos
		}
	}
	for _, node := range picture.Frames[1].Nodes {
		if places[node.ID] == "" {
			t.Errorf("%s has no place among %v", node.ID, places)
		}
	}
}

func TestEveryArrowOfATraceHasItsLabel(t *testing.T) {
	picture := sceneOf(t, queue)
	labelled := 0
	for _, edge := range layOutWithGraphviz(t, func(p Page) { p.SceneDot(picture) }).Edges {
		if strings.Contains(edge.Label, "behind") && edge.LP != "" {
			labelled++
		}
	}
	if want := 3 * len(picture.Frames); labelled != want {
		t.Errorf("%d labels are placed, want %d", labelled, want)
	}
}
