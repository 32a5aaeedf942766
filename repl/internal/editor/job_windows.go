package editor

// stopJob does nothing, since Windows has no job control.
func stopJob() {}
