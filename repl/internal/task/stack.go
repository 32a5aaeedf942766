package task

// growStack gives a new goroutine the stack that most work needs, in one move and while it has few frames.
// Otherwise the runtime moves it at each doubling, and looks up every frame: a fifth of the time of a small command.
//
//go:noinline
func growStack() {
	var frame [48 << 10]byte
	keep(frame[:])
}

// keep stops the compiler from dropping a frame that is not used.
//
//go:noinline
func keep([]byte) {}
