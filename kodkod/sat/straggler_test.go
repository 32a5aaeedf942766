package sat

import (
	"strings"
	"testing"
)

func TestAPanicOnTheSolversGoroutineIsAnError(t *testing.T) {
	var s straggler
	if _, err := s.run(t.Context(), func() (bool, error) { panic("broken") }); err == nil || !strings.Contains(err.Error(), "bug in assay") {
		t.Errorf("got %v", err)
	}
}
