//go:build unix

package files

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"
	"syscall"
	"testing"
)

const testLimit = 100 * block

// confine makes days/, mine/ and secret/ in a new working folder.
func confine(t *testing.T) *Confined {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, OS{}.WriteFile("days/monday/orders.csv", []byte("shared")))
	must(t, OS{}.WriteFile("secret/orders.csv", []byte("secret")))
	must(t, OS{}.WriteFile("mine/"+draftPrefix+"OLD", nil))
	c, err := Confine("days", "mine", testLimit)
	must(t, err)
	t.Cleanup(func() { must(t, c.Close()) })
	return c
}

func read(fsys FS, name string) (string, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	return string(data), err
}

func TestConfinedShowsTwoFolders(t *testing.T) {
	c := confine(t)
	must(t, c.WriteFile("plans/a.json", []byte("mine")))
	must(t, os.Symlink("monday", "days/today"))
	for name, want := range map[string]string{
		"/work/plans/a.json": "mine", "../days/monday/orders.csv": "shared", "/days/today/orders.csv": "shared",
	} {
		if got, err := read(c, name); got != want {
			t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
		}
	}
	wantListing(t, c, "/", "days work")
	wantListing(t, c, "/days", "monday today")
	wantListing(t, OS{}, "mine", "plans")
	if abs, _ := c.Abs("plans/../b"); abs != "/work/b" {
		t.Errorf("Abs is %s", abs)
	}
}

func TestNothingLeadsOutside(t *testing.T) {
	c := confine(t)
	here, _ := os.Getwd()
	for _, dir := range []string{"mine", "days"} {
		must(t, os.Symlink("../secret", dir+"/up"))
		must(t, os.Symlink(here+"/secret/orders.csv", dir+"/direct"))
		must(t, syscall.Mkfifo(dir+"/pipe", 0o600))
	}
	must(t, c.WriteFile("own", nil))
	for _, name := range []string{
		"../secret/orders.csv", "/work/../../secret/orders.csv", here + "/secret/orders.csv", "/days/../secret/orders.csv",
		"up/orders.csv", "direct", "/days/up/orders.csv", "/days/direct", "pipe", "/days/pipe", draftPrefix + "X",
	} {
		_, readErr := read(c, name)
		_, listErr := c.ReadDir(name)
		for _, err := range []error{readErr, listErr, c.WriteFile(name, []byte("changed"))} {
			if err == nil || strings.Contains(strings.ReplaceAll(err.Error(), name, ""), "mine") {
				t.Errorf("%s: got %v, want an error without the machine's path", name, err)
			}
		}
	}
	if c.Remove("up/orders.csv") == nil || c.Rename("up/orders.csv", "taken") == nil || c.Rename("own", "up/orders.csv") == nil ||
		c.Mkdir("up/new") == nil {
		t.Error("a change went through a link")
	}
	if _, err := c.Stat("/days/direct"); !errors.Is(err, errLinkOut) {
		t.Errorf("a link that leads out gave %v", err)
	}
	if _, err := read(c, "/work"); err == nil || strings.Contains(err.Error(), "mine") {
		t.Errorf("reading a folder gave %v", err)
	}
	wantContent(t, "secret/orders.csv", "secret")
	wantListing(t, OS{}, "secret", "orders.csv")
	wantListing(t, c, ".", "own")
}

func TestDaysAreReadOnly(t *testing.T) {
	c := confine(t)
	const name = "/days/monday/orders.csv"
	_, lockErr := c.Lock(name)
	for _, err := range []error{c.WriteFile(name, nil), c.Remove(name), c.Rename(name, "mine.csv"), c.Mkdir("/days/new"),
		c.Mkdir("/new"), lockErr} {
		if !errors.Is(err, fs.ErrPermission) || !strings.Contains(err.Error(), WorkDir) {
			t.Errorf("got %v, want a refusal that names the workspace", err)
		}
	}
	wantContent(t, "days/monday/orders.csv", "shared")
}

func TestWorkspaceKeepsItsLimit(t *testing.T) {
	c := confine(t)
	full := strings.Repeat("x", testLimit)
	must(t, c.WriteFile("big", []byte(full)))
	must(t, c.WriteFile("big", []byte(full)))
	for _, err := range []error{c.WriteFile("empty", nil), c.Mkdir("folder"), c.WriteFile("big", []byte(full+"x"))} {
		if !errors.Is(err, ErrFull) {
			t.Errorf("got %v, want no room", err)
		}
	}
	wantContent(t, "mine/big", full)
	wantListing(t, OS{}, "mine", "big")
	must(t, c.Remove("big"))
	must(t, c.WriteFile("empty", nil))
}

func TestUploadsShareTheLimitAndLeaveRoomToSave(t *testing.T) {
	c := confine(t)
	upload := func(name string, size int, at int64) (*Upload, error) {
		u, err := c.Create(name, false)
		must(t, err)
		_, err = u.WriteAt(make([]byte, size), at)
		return u, err
	}
	first, err := upload("first", 85*block, 0)
	must(t, err)
	wantListing(t, c, ".", "")
	for _, at := range []int64{6 * block, math.MaxInt64} {
		if second, err := upload("second", 1, at); !errors.Is(err, ErrFull) || second.Close() == nil {
			t.Errorf("a byte at %d gave %v", at, err)
		}
	}
	must(t, first.Close())
	must(t, c.WriteFile("saved", make([]byte, 15*block)))
	wantListing(t, OS{}, "mine", "first saved")
}

func TestReplacingAFileThatMovedAwayGainsNoRoom(t *testing.T) {
	c := confine(t)
	data := make([]byte, 80*block)
	must(t, c.WriteFile("a", data))
	upload, err := c.Create("a", false)
	must(t, err)
	_, err = upload.WriteAt(data, 0)
	must(t, err)
	must(t, c.Rename("a", "b"))
	if err := upload.Close(); !errors.Is(err, ErrFull) {
		t.Errorf("got %v, want no room", err)
	}
}

func TestUploadResumesOrLeavesTheOldFile(t *testing.T) {
	c := confine(t)
	must(t, c.WriteFile("a", []byte("half")))
	for _, want := range []string{"half", "half done"} {
		upload, err := c.Create("a", true)
		must(t, err)
		_, err = upload.WriteAt([]byte(" done"), 4)
		must(t, err)
		if want == "half" {
			upload.Abort(io.ErrUnexpectedEOF)
		}
		_ = upload.Close()
		wantContent(t, "mine/a", want)
	}
}

func TestConfinedLock(t *testing.T) {
	c := confine(t)
	unlock, err := c.Lock("a.toml")
	must(t, err)
	if _, err := c.Lock("/work/a.toml"); !errors.Is(err, ErrLocked) {
		t.Errorf("second lock gave %v", err)
	}
	unlock()
	_, err = c.Lock("a.toml")
	must(t, err)
}
