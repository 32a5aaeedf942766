package enumerate

// A Bug is a fault of assay's own: a panic, or a disagreement between the two engines.
type Bug struct{ Cause string }

func (b Bug) Error() string {
	return "this is a bug in assay, so please report it with the model: " + b.Cause
}
