package sat

import (
	"fmt"
	"strings"
	"testing"
)

func TestAPanicOnTheSolversGoroutineReachesTheCaller(t *testing.T) {
	defer func() {
		if thrown := fmt.Sprint(recover()); !strings.Contains(thrown, "broken") {
			t.Errorf("got %v", thrown)
		}
	}()
	new(straggler).run(t.Context(), func() (bool, error) { panic("broken") })
}
