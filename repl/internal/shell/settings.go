package shell

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"assay/eval/rel"
	"assay/repl/explore"
)

// A setting is an option that :set shows and changes.
type setting struct {
	name  string
	usage string
	get   func(*explore.Session) string
	set   func(options *explore.Options, value string) (ok bool)
	// fixedAtStart is set if a search that has begun keeps the value that it began with.
	fixedAtStart bool
}

var settings = []setting{
	{
		name:  "overflow",
		usage: "`overflow forbid|wrap`",
		get:   func(session *explore.Session) string { return string(session.Overflow()) },
		set: func(options *explore.Options, value string) bool {
			options.Overflow = rel.Overflow(value)
			return options.Overflow == rel.Forbid || options.Overflow == rel.Wrap
		},
		fixedAtStart: true,
	},
	{
		name:  "recursion",
		usage: "`recursion N|auto`",
		get: func(session *explore.Session) string {
			if depth := session.Options().Recursion; depth > 0 {
				return strconv.Itoa(depth)
			}
			return "auto"
		},
		set: func(options *explore.Options, value string) bool {
			if value == "auto" {
				options.Recursion = 0
				return true
			}
			depth, err := strconv.Atoi(value)
			options.Recursion = depth
			return err == nil && depth > 0
		},
		fixedAtStart: true,
	},
	{
		name:  "threads",
		usage: "`threads N` up to " + strconv.Itoa(explore.MaxThreads),
		get: func(session *explore.Session) string {
			return strconv.Itoa(cmp.Or(session.Options().Threads, explore.DefaultThreads))
		},
		set: func(options *explore.Options, value string) bool {
			threads, err := strconv.Atoi(value)
			options.Threads = threads
			return err == nil && threads >= 1 && threads <= explore.MaxThreads
		},
		fixedAtStart: true,
	},
	{
		name:  "timeout",
		usage: "`timeout DURATION`, such as 30s, or 0 for none",
		get:   func(session *explore.Session) string { return session.Options().Timeout.String() },
		set: func(options *explore.Options, value string) bool {
			timeout, err := time.ParseDuration(value)
			options.Timeout = timeout
			return err == nil && timeout >= 0
		},
	},
}

func (s *Shell) set(_ context.Context, argument string) {
	if name, value := cutWord(argument); name != "" && !s.changeSetting(name, value) {
		var usages []string
		for _, each := range settings {
			usages = append(usages, each.usage)
		}
		last := len(usages) - 1
		s.console.Refuse("the settings are " + strings.Join(usages[:last], ", ") + " and " + usages[last])
		return
	}
	for _, each := range settings {
		s.out.Line(each.name, " ", each.get(s.session))
	}
}

func (s *Shell) changeSetting(name, value string) (ok bool) {
	i := slices.IndexFunc(settings, func(each setting) bool { return each.name == name })
	options := s.session.Options()
	if i < 0 || !settings[i].set(&options, value) {
		return false
	}
	before := settings[i].get(s.session)
	s.session.SetOptions(options)
	if settings[i].fixedAtStart && settings[i].get(s.session) != before && s.session.Current().Origin() != nil {
		s.console.Note(":next goes on as its command began; run the command again for the new setting")
	}
	return true
}

func settingNames() []string {
	var names []string
	for _, each := range settings {
		names = append(names, each.name)
	}
	return names
}
