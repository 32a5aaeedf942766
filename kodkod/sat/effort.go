package sat

// Effort measures the work that s has done, in a way that does not depend on timing. It is 0 unless s is built in.
func Effort(s Solver) int64 {
	own, isBuiltIn := s.(*solver)
	if !isBuiltIn {
		return 0
	}
	return own.ticks
}
