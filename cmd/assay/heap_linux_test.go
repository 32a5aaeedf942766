package main

import (
	"testing"

	"golang.org/x/sys/unix"
)

// kernelFiles takes paths and their texts in turn. An empty text stands for no file.
func kernelFiles(pathsAndTexts ...string) kernelSettings {
	files := map[string]string{}
	for i := 0; i < len(pathsAndTexts); i += 2 {
		files[pathsAndTexts[i]] = pathsAndTexts[i+1]
	}
	return func(path string) string { return files[path] }
}

func TestHugePagesFollowTheAdministratorsPolicy(t *testing.T) {
	const folder = "/sys/kernel/mm/transparent_hugepage/"
	for _, c := range []struct {
		general, forSize string
		want             bool
	}{
		{"always [madvise] never", "", true},
		{"always [madvise] never", "always [inherit] madvise never", true},
		{"always madvise [never]", "always inherit [madvise] never", true},
		{"always [madvise] never", "always inherit madvise [never]", false},
		{"always madvise [never]", "always [inherit] madvise never", false},
		{"[always] madvise never", "", false},
		{"", "", false},
	} {
		root := kernelFiles(folder+"enabled", c.general, folder+"hugepages-2048kB/enabled", c.forSize)
		if got := hugePagesAreOnRequest(root); got != c.want {
			t.Errorf("under %q and %q: got %t", c.general, c.forSize, got)
		}
	}
}

func TestFreePageReportingIsSeenOnlyWhereADriverTurnedItOn(t *testing.T) {
	for order, want := range map[string]bool{
		"9":          true,
		"0":          true,
		"11":         false, // the default of older kernels
		"4294967295": false, // and of newer ones
		"-1":         false,
		"":           false,
	} {
		root := kernelFiles("/sys/module/page_reporting/parameters/page_reporting_order", order)
		if got := reportsFreeHugePages(root); got != want {
			t.Errorf("with the order %q: got %t", order, got)
		}
	}
}

func TestNoHeapIsReservedUnderALimit(t *testing.T) {
	if overcommits(kernelFiles("/proc/sys/vm/overcommit_memory", "2")) {
		t.Error("strict overcommit is taken for no limit")
	}
	if memoryIsAmple(kernelFiles("/sys/fs/cgroup/memory.max", "134217728")) {
		t.Error("a container of 128 MB is taken for ample")
	}
	for name, resource := range map[string]int{"ulimit -v": unix.RLIMIT_AS, "ulimit -d": unix.RLIMIT_DATA} {
		t.Run(name, func(t *testing.T) {
			var before unix.Rlimit
			if err := unix.Getrlimit(resource, &before); err != nil {
				t.Fatal(err)
			}
			defer unix.Setrlimit(resource, &before)
			const farOff = 1 << 60 // so that the tests themselves have room
			limited := unix.Rlimit{Cur: min(before.Cur, farOff), Max: before.Max}
			if err := unix.Setrlimit(resource, &limited); err != nil {
				t.Fatal(err)
			}
			if !hasAddressLimit() {
				t.Error("the limit is not seen")
			}
		})
	}
}

// Go does not promise the address of an empty string. Without it the advice would do nothing, and nothing would fail.
func TestUntouchedMemoryHasAnAddress(t *testing.T) {
	first := allocateUntouched(largeObject)
	second := allocateUntouched(heapStep)
	if first == 0 || second == 0 {
		t.Errorf("got the addresses %#x and %#x", first, second)
	}
}
