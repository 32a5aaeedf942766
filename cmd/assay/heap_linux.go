package main

// A short run spends a third of its time in page faults, and a large translation
// more. Most systems give huge pages only to a program that asks, and Go does not.
// Asking is only for speed, so it is left out wherever it could cost anything else.

import (
	"io/fs"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	hugePage    = 2 << 20
	heapStep    = 4 << 20  // the runtime maps its heap in aligned steps of this size
	largeObject = 33 << 10 // the least that the runtime takes from the top of the heap, not from a size class

	shortRun    = 30 * time.Millisecond
	reservation = 256 << 20       // the address space that a longer run gets ahead of need
	ampleMemory = 4 * reservation // with less, the unused parts of huge pages may matter
)

func askForHugePages() {
	root := os.DirFS("/")
	if !hugePagesAreOnRequest(root) || strings.Contains(os.Getenv("GODEBUG"), "disablethp=1") {
		return
	}
	adviseTopOfHeap()
	time.AfterFunc(shortRun, func() {
		if addressSpaceIsUnlimited(root) && memoryIsAmple(root) {
			reserveAdvisedHeap()
		}
	})
}

// hugePagesAreOnRequest reports whether the administrator's policy is `madvise`. Under `always` there is
// no need to ask. Under `never` the kernel would still obey MADV_COLLAPSE, so it is for us to refrain.
func hugePagesAreOnRequest(root fs.FS) bool {
	const folder = "sys/kernel/mm/transparent_hugepage/"
	policy := setting(root, folder+"hugepages-2048kB/enabled")
	if policy == "" || strings.Contains(policy, "[inherit]") {
		policy = setting(root, folder+"enabled")
	}
	return strings.Contains(policy, "[madvise]")
}

// addressSpaceIsUnlimited reports whether memory that is mapped and never touched counts against no limit.
// The runtime cannot recover from a mapping that fails.
func addressSpaceIsUnlimited(root fs.FS) bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if err := unix.Getrlimit(resource, &limit); err != nil || limit.Cur != unix.RLIM_INFINITY {
			return false
		}
	}
	const heuristic, always = "0", "1"
	overcommit := setting(root, "proc/sys/vm/overcommit_memory")
	return overcommit == heuristic || overcommit == always
}

// memoryIsAmple goes by the least of the machine's memory, the container's, and GOMEMLIMIT.
func memoryIsAmple(root fs.FS) bool {
	for _, path := range []string{"sys/fs/cgroup/memory.max", "sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if limit, err := strconv.ParseUint(setting(root, path), 10, 64); err == nil && limit < ampleMemory {
			return false
		}
	}
	var machine unix.Sysinfo_t
	if err := unix.Sysinfo(&machine); err != nil {
		return false
	}
	return uint64(machine.Totalram)*uint64(machine.Unit) >= ampleMemory && debug.SetMemoryLimit(-1) >= ampleMemory
}

// setting is the text of one of the kernel's files, or empty if it cannot be read.
func setting(root fs.FS, path string) string {
	text, _ := fs.ReadFile(root, path)
	return strings.TrimSpace(string(text))
}

// adviseTopOfHeap covers what the runtime has mapped already. If the kernel refuses, nothing changes.
func adviseTopOfHeap() {
	top := uintptr(unsafe.Pointer(unsafe.SliceData(allocateUntouched(largeObject))))
	unix.Syscall(unix.SYS_MADVISE, top&^(heapStep-1), heapStep, unix.MADV_HUGEPAGE)
	unix.Syscall(unix.SYS_MADVISE, top&^(hugePage-1), hugePage, unix.MADV_COLLAPSE)
}

// reserveAdvisedHeap has the runtime map much at once and then reuse it, since advice does not extend to new mappings.
func reserveAdvisedHeap() {
	unix.Madvise(allocateUntouched(reservation), unix.MADV_HUGEPAGE)
	debug.FreeOSMemory()
}

// allocateUntouched takes memory from the heap without making it resident.
// make would clear all of it if any page had been used before; a Builder clears none.
func allocateUntouched(size int) []byte {
	var buffer strings.Builder
	buffer.Grow(size)
	buffer.WriteByte(0) // an empty string has no address
	return unsafe.Slice(unsafe.StringData(buffer.String()), size)
}
