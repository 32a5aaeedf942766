package editor

// readline reads key events from the console, where pastes have no marks.
const markPastes, unmarkPastes = "", ""

// stopJob does nothing, since Windows has no job control.
func stopJob() {}

// typedAhead gives nothing, since the console loses no key when its mode changes.
func typedAhead() []byte { return nil }
