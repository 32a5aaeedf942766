package main

import (
	"runtime/debug"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A short run spends a third of its time in page faults, and a large translation
// more. Most systems give huge pages only to a program that asks, and Go does not.
// All of this is advice: where the kernel refuses it, nothing changes.

const (
	hugePage   = 2 << 20
	heapStep   = 4 << 20 // the runtime maps its heap in aligned steps of this size
	largeHeap  = 256 << 20
	shortRun   = 30 * time.Millisecond
	freshSpace = 33 << 10 // the least that the runtime takes from the top of the heap, not from a size class
)

var heapTop []byte // a variable, so that it is on the heap

func askForHugePages() {
	heapTop = make([]byte, freshSpace)
	top := uintptr(unsafe.Pointer(unsafe.SliceData(heapTop)))
	unix.Syscall(unix.SYS_MADVISE, top&^(heapStep-1), heapStep, unix.MADV_HUGEPAGE)
	unix.Syscall(unix.SYS_MADVISE, top&^(hugePage-1), hugePage, unix.MADV_COLLAPSE)
	time.AfterFunc(shortRun, func() {
		// The runtime forgets the advice when it maps more, so it maps much now, untouched, and then reuses it.
		_ = unix.Madvise(make([]byte, largeHeap), unix.MADV_HUGEPAGE)
		debug.FreeOSMemory()
	})
}
