//go:build unix

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %.40q (%v), want %.40q", name, got, err, want)
	}
}

func wantListing(t *testing.T, fsys FS, dir, want string) {
	t.Helper()
	entries, err := fsys.ReadDir(dir)
	must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if got := strings.Join(names, " "); got != want {
		t.Errorf("%s lists %q, want %q", dir, got, want)
	}
}

func TestWriteMakesFoldersAndKeepsPermissions(t *testing.T) {
	name := filepath.Join(t.TempDir(), "new", strings.Repeat("n", 250))
	must(t, OS{}.WriteFile(name, []byte("first")))
	for _, perm := range []fs.FileMode{0o600, 0o666} {
		must(t, os.Chmod(name, perm))
		must(t, OS{}.WriteFile(name, []byte("next")))
		if info, _ := os.Stat(name); info.Mode().Perm() != perm {
			t.Errorf("mode %v, want %v", info.Mode(), perm)
		}
	}
	wantContent(t, name, "next")
	wantListing(t, OS{}, filepath.Dir(name), filepath.Base(name))
}

func TestWriteFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("deep/er", 0o755))
	must(t, os.Symlink("deep/er", "short"))
	must(t, os.Symlink("../plan.json", "deep/er/link"))
	for _, text := range []string{"to a dangling link", "to a live one"} {
		must(t, OS{}.WriteFile("short/link", []byte(text)))
		wantContent(t, "deep/plan.json", text)
	}
	must(t, os.Symlink("loop", "loop"))
	if err := (OS{}).WriteFile("loop", nil); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("a loop of links gave %v", err)
	}
}

func TestWriteToAPipeLeavesItAPipe(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(name, 0o600))
	var reader sync.WaitGroup
	reader.Go(func() { wantContent(t, name, "plan") })
	must(t, OS{}.WriteFile(name, []byte("plan")))
	reader.Wait()
	if info, _ := os.Stat(name); info.Mode().Type() != fs.ModeNamedPipe {
		t.Errorf("the pipe became %v", info.Mode())
	}
}

func TestWriteToRedirectedOutputKeepsItsPlace(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	defer log.Close()
	stdout := os.Stdout
	os.Stdout = log
	_, _ = log.WriteString("before ")
	err = OS{}.WriteFile(log.Name(), []byte("plan"))
	_, _ = log.WriteString(" after")
	os.Stdout = stdout
	must(t, err)
	wantContent(t, log.Name(), "before plan after")
}

func TestWriteErrorsSayWhatToDo(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", nil, 0o644))
	must(t, os.Mkdir("folder", 0o755))
	for _, c := range []struct {
		err, kind error
		want      string
	}{
		{OS{}.WriteFile("folder", nil), syscall.EISDIR, "cannot write folder: it is a folder"},
		{OS{}.WriteFile("new/", nil), syscall.EISDIR, "cannot write new/: it is a folder"},
		{OS{}.WriteFile("file/plan", nil), syscall.ENOTDIR, "cannot write file/plan: part of the path is a file"},
		{cannotWrite("plan", &fs.PathError{Path: "draft", Err: syscall.ENOSPC}), ErrFull, "cannot write plan: the disk is full"},
		{cannotWrite("plan", &os.LinkError{Err: syscall.EROFS}), fs.ErrPermission,
			"cannot write plan: the file or its folder is read-only"},
		{cannotWrite("plan", syscall.EACCES), fs.ErrPermission, "cannot write plan: the file or its folder is read-only"},
	} {
		if !errors.Is(c.err, c.kind) || !strings.HasPrefix(c.err.Error(), c.want) {
			t.Errorf("got %v, want %q", c.err, c.want)
		}
	}
	wantListing(t, OS{}, ".", "file folder")
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, OS{}.WriteFile("plan", []byte("old")))
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := OS{}.WriteFile("plan", make([]byte, 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v, want a file too large", err)
	}
	wantContent(t, "plan", "old")
	wantListing(t, OS{}, ".", "plan")
}

func TestLockCoversLinksAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("work.toml", "link"))
	must(t, os.WriteFile(".work.toml.lock", nil, 0o644)) // as a killed workbench leaves it
	unlock, err := OS{}.Lock("work.toml")
	must(t, err)
	if _, err := (OS{}).Lock("link"); !errors.Is(err, ErrLocked) {
		t.Errorf("second lock gave %v", err)
	}
	unlock()
	wantListing(t, OS{}, ".", "link")
}

func TestLockHasOneHolderAtATime(t *testing.T) {
	name := filepath.Join(t.TempDir(), "work.toml")
	var holders, turns atomic.Int32
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			for range 200 {
				if unlock, err := (OS{}).Lock(name); err == nil {
					if holders.Add(1) > 1 {
						t.Error("two holders at once")
					}
					turns.Add(1)
					runtime.Gosched()
					holders.Add(-1)
					unlock()
				}
			}
		})
	}
	all.Wait()
	if turns.Load() == 0 {
		t.Error("nobody got the lock")
	}
}
