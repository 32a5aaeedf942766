package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A suggester is the value of a flag that has some words to offer.
type suggester interface{ suggestions() []string }

// fileExtensions has the kind of file that each of some flags takes.
var fileExtensions = map[string]string{"instance": "xml", "junit": "xml", "theme": "thm"}

// offerCompletions tells the completion scripts what may follow each flag of command and of those under it.
func offerCompletions(command *cobra.Command) {
	offer := func(flag *pflag.Flag) {
		var words []string
		directive := cobra.ShellCompDirectiveNoFileComp
		if value, ok := flag.Value.(suggester); ok {
			words = value.suggestions()
		} else if extension := fileExtensions[flag.Name]; extension != "" {
			words = []string{extension}
			directive = cobra.ShellCompDirectiveFilterFileExt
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
