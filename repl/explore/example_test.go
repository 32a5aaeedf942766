package explore_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"assay/repl/explore"
)

const trees = `
sig Node { parent: lone Node }
fact { one n: Node | no n.parent }
fact { no n: Node | n in n.^parent }
run trees {} for exactly 4 Node`

// There are four rooted trees of four nodes. This counts the leaves of each.
func Example() {
	ctx := context.Background()
	session, err := explore.OpenText(ctx, trees, explore.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for instance, err := range session.Instances(ctx, "trees") {
		if err != nil {
			log.Fatal(err)
		}
		leaves, err := session.EvaluateIn(ctx, instance, "#(Node - Node.parent)")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(leaves)
	}
	// Unordered output:
	// 1
	// 2
	// 2
	// 3
}

func ExampleSession_Searches() {
	ctx := context.Background()
	session, err := explore.OpenText(ctx, trees+"\ncheck shallow { no parent.parent } for 2", explore.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for search := range session.Searches(ctx, session.Commands()) {
		count, err := search.Count(ctx)
		fmt.Println(search.Command.Label, search.Result(), count, err)
	}
	// Output:
	// trees sat 4 <nil>
	// shallow unsat 0 <nil>
}

func ExampleSession_Core() {
	ctx := context.Background()
	session, err := explore.OpenText(ctx, trees, explore.Options{})
	if err != nil {
		log.Fatal(err)
	}
	entry, err := session.Enter(ctx, "run { some n: Node | n.parent = n }")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(session.Run(ctx, entry.Commands[0]).Result())
	conflict, err := session.Core(ctx)
	if err != nil {
		log.Fatal(err)
	}
	var texts []string
	for _, fact := range conflict.Facts {
		texts = append(texts, fact.Span.Text())
	}
	fmt.Println(slices.Contains(texts, "no n: Node | n in n.^parent"))
	// Output:
	// unsat
	// true
}
