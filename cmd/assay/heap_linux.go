package main

// Where page faults are slow, as in a virtual machine, fresh memory costs more than the work that is done in it, and
// forty times less in huge pages. Most systems give those only to a program that asks, and Go does not. Advice does
// not extend to later mappings, so the runtime is made to map its heap ahead of need.
// Asking is only for speed, so it is left out wherever it could cost anything else.

import (
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	hugePage    = 2 << 20
	heapStep    = 4 << 20  // the runtime maps its heap in aligned steps of this size
	largeObject = 33 << 10 // the least that the runtime takes from the top of the heap, not from a size class

	earlySteps  = 4               // how many are mapped at the start
	reservation = 256 << 20       // the address space that a run gets once it has used those
	ampleMemory = 4 * reservation // with less, the unused parts of huge pages may matter
)

// kernelSettings gives the text of one of the kernel's files, or "" if it cannot be read.
type kernelSettings func(path string) string

func askForHugePages(use heapUse) {
	if !hugePagesAreOnRequest(readSetting) || strings.Contains(os.Getenv("GODEBUG"), "disablethp=1") {
		return
	}
	hostTakesPages := reportsFreeHugePages(readSetting)
	if hostTakesPages && use == usedOnce {
		return
	}
	adviseTopOfHeap()
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || hasAddressLimit() {
		return
	}
	mapEarlySteps()
	afterFirstCollection := func(struct{}) {
		if !hostTakesPages && overcommits(readSetting) && memoryIsAmple(readSetting) {
			reserveAdvisedHeap()
		}
		debug.SetGCPercent(gcPercent)
	}
	runtime.AddCleanup(new(*byte), afterFirstCollection, struct{}{})
}

// hugePagesAreOnRequest reports whether the administrator's policy is `madvise`. Under `always` there is
// no need to ask. Under `never` the kernel would still obey MADV_COLLAPSE, so it is for us to refrain.
func hugePagesAreOnRequest(setting kernelSettings) bool {
	const folder = "/sys/kernel/mm/transparent_hugepage/"
	policy := setting(folder + "hugepages-2048kB/enabled")
	if policy == "" || strings.Contains(policy, "[inherit]") {
		policy = setting(folder + "enabled")
	}
	return strings.Contains(policy, "[madvise]")
}

// reportsFreeHugePages reports whether this is a virtual machine that gives its free huge pages back to the host.
// A fresh one then costs a fault in the host for each of its small pages, used or not. Small pages come from
// fragments, which the machine keeps.
func reportsFreeHugePages(setting kernelSettings) bool {
	const hugePageOrder = 9 // the kernel's setting is above this until a driver turns reporting on
	order, err := strconv.ParseUint(setting("/sys/module/page_reporting/parameters/page_reporting_order"), 10, 32)
	return err == nil && order <= hugePageOrder
}

// hasAddressLimit reports whether memory that is mapped and never touched counts against a limit of the process.
// The runtime cannot recover from a mapping that fails.
func hasAddressLimit() bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if err := unix.Getrlimit(resource, &limit); err != nil || limit.Cur != unix.RLIM_INFINITY {
			return true
		}
	}
	return false
}

// overcommits reports whether the system maps more memory than it has.
func overcommits(setting kernelSettings) bool {
	const heuristic, always = "0", "1"
	policy := setting("/proc/sys/vm/overcommit_memory")
	return policy == heuristic || policy == always
}

// memoryIsAmple goes by the lesser of the machine's memory and the container's.
func memoryIsAmple(setting kernelSettings) bool {
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if limit, err := strconv.ParseUint(setting(path), 10, 64); err == nil && limit < ampleMemory {
			return false
		}
	}
	var machine unix.Sysinfo_t
	if err := unix.Sysinfo(&machine); err != nil {
		return false
	}
	return uint64(machine.Totalram)*uint64(machine.Unit) >= ampleMemory
}

// readSetting does without package os, which would start the network poller for such a file.
func readSetting(path string) string {
	file, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return ""
	}
	defer unix.Close(file)
	var text [128]byte
	length, _ := unix.Read(file, text[:])
	return strings.TrimSpace(string(text[:max(length, 0)]))
}

// advise asks for huge pages in each step from that of address to the one so many bytes later.
// If the kernel refuses, nothing changes.
func advise(address, bytes uintptr) {
	unix.Syscall(unix.SYS_MADVISE, address&^(heapStep-1), bytes+heapStep, unix.MADV_HUGEPAGE)
}

// adviseTopOfHeap covers what the runtime has mapped already.
func adviseTopOfHeap() {
	top := allocateUntouched(largeObject)
	advise(top, 0)
	unix.Syscall(unix.SYS_MADVISE, top&^(hugePage-1), hugePage, unix.MADV_COLLAPSE)
}

// mapEarlySteps needs no collection, which would cost more than a short run. For an object that does not fit the free
// top of the heap, the runtime maps its whole size, rounded up to steps, and yet puts it at the start of what was free.
// So an object just over a number of steps leaves one more step free.
func mapEarlySteps() {
	// The first collection is due at one step for each 100 percent. It should come when the free steps are used.
	const wastedSteps = earlySteps * (earlySteps + 1) / 2
	debug.SetGCPercent(100 * (wastedSteps + earlySteps))
	for steps := 1; steps <= earlySteps; steps++ {
		object := allocateUntouched(steps*heapStep + 1)
		advise(object, uintptr(2*steps*heapStep))
	}
}

// reserveAdvisedHeap has the runtime map much at once, and then reuse it. It leaves the collector switched off.
func reserveAdvisedHeap() {
	debug.SetGCPercent(-1)
	advise(allocateUntouched(reservation), reservation)
	runtime.GC()
}

// allocateUntouched takes memory from the heap without making it resident, and gives its address.
// make would clear all of it if any page had been used before; a Builder clears none.
func allocateUntouched(size int) uintptr {
	var buffer strings.Builder
	buffer.Grow(size)
	return uintptr(unsafe.Pointer(unsafe.StringData(buffer.String())))
}
