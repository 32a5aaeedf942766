package main

import (
	"testing"
	"testing/fstest"

	"golang.org/x/sys/unix"
)

// kernelFiles takes paths and their texts in turn. An empty text stands for no file.
func kernelFiles(pathsAndTexts ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for i := 0; i < len(pathsAndTexts); i += 2 {
		if text := pathsAndTexts[i+1]; text != "" {
			files[pathsAndTexts[i]] = &fstest.MapFile{Data: []byte(text + "\n")}
		}
	}
	return files
}

func TestHugePagesFollowTheAdministratorsPolicy(t *testing.T) {
	const folder = "sys/kernel/mm/transparent_hugepage/"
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

func TestNoHeapIsReservedUnderALimit(t *testing.T) {
	const overcommit = "proc/sys/vm/overcommit_memory"
	if addressSpaceIsUnlimited(kernelFiles(overcommit, "2")) {
		t.Error("strict overcommit is taken for no limit")
	}
	if memoryIsAmple(kernelFiles("sys/fs/cgroup/memory.max", "134217728")) {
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
			if addressSpaceIsUnlimited(kernelFiles(overcommit, "0")) {
				t.Error("the limit is not seen")
			}
		})
	}
}
