package editor

// readline reads key events from the console, where pastes have no marks.
const markPastes, unmarkPastes = "", ""

// stopJob does nothing, since Windows has no job control.
func stopJob() {}

// typedAhead has nothing to rescue, since the console keeps Ctrl-D as a key.
func typedAhead() []byte { return nil }
