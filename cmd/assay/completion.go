package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A suggester is the value of a flag that has some words to offer.
type suggester interface{ suggestions() []string }

// offerCompletions tells the completion scripts what may follow each flag of command and of those under it.
func offerCompletions(command *cobra.Command) {
	offer := func(flag *pflag.Flag) {
		words, directive := []string(nil), cobra.ShellCompDirectiveNoFileComp
		if value, ok := flag.Value.(suggester); ok {
			words = value.suggestions()
		} else if flag.Name == "instance" {
			words, directive = []string{"xml"}, cobra.ShellCompDirectiveFilterFileExt
		}
		command.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(words, directive))
	}
	command.Flags().VisitAll(offer)
	command.PersistentFlags().VisitAll(offer)
	command.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	for _, sub := range command.Commands() {
		offerCompletions(sub)
	}
}
