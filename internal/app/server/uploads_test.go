//go:build unix

package server_test

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// After Ctrl-C, sftp sends no more blocks and closes the file. To the server that is a put of the first blocks.
func TestAnInterruptedPutIsFlaggedAndKeepsTheVersionBefore(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	rows := strings.Repeat("J1,port,yard\n", 10_000)
	s.write("good", "good")
	s.write("first try", rows[:32<<10])
	s.write("second try", rows[:64<<10])
	s.write("whole", rows)
	s.succeeds(s.sftp("ann", "put good monday/orders.csv"))
	kept := s.workspace("ann") + "/.before/monday/orders.csv"
	for _, part := range []string{"first try", "second try"} {
		output := s.succeeds(s.sftp("ann", `put "`+part+`" monday/orders.csv`))
		if !strings.Contains(output, "may be cut short") ||
			!strings.Contains(output, "the version before is /work/.before/monday/orders.csv") {
			t.Errorf("%s was not flagged:\n%s", part, output)
		}
		s.holds(kept, "good")
	}
	s.succeeds(s.sftp("ann", "rename .before/monday/orders.csv monday/orders.csv"))
	s.holds(s.workspace("ann")+"/monday/orders.csv", "good")
	if output := s.succeeds(s.sftp("ann", "put whole monday/orders.csv")); strings.Contains(output, "cut short") {
		t.Errorf("a whole file was flagged:\n%s", output)
	}
	s.holds(kept, "good")
}

func TestKeptVersionsGiveWayToUploads(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.WorkspaceMB = 1
	s.start(newProbe)
	large := strings.Repeat("x", 400_000)
	s.write("large", large)
	s.succeeds(s.sftp("ann", "put large a", "put large a"))
	work := s.workspace("ann")
	s.holds(work+"/.before/a", large)
	s.succeeds(s.sftp("ann", "put large b"))
	s.holds(work+"/a", large)
	s.holds(work+"/b", large)
	s.fails(s.sftp("ann", "get .before/a"), "not found")
}

func TestRmAndRmdirTakeOnlyTheirOwnKind(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.write("file", "file")
	s.succeeds(s.sftp("ann", "put file", "mkdir folder"))
	s.fails(s.sftp("ann", "rmdir file"), "Failure")
	s.fails(s.sftp("ann", "rm folder"), "Failure")
	s.holds(s.workspace("ann")+"/file", "file")
	s.succeeds(s.sftp("ann", "rm file", "rmdir folder"))
}

func TestSCPTakesFilesOfAnyDate(t *testing.T) {
	eachSCP(t, func(s *site, scp func(string, ...string) *exec.Cmd) {
		for _, year := range []int{1970, 1999, 2100} {
			date := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)
			s.write("old/orders.csv", date.String())
			must(s.t, os.Chtimes(s.path("old/orders.csv"), date, date))
			must(s.t, os.Chtimes(s.path("old"), date, date))
			s.succeeds(scp("ann", "-r", "-p", "old", "server:"))
			s.holds(s.workspace("ann")+"/old/orders.csv", date.String())
		}
	})
}

func TestSCPGoesOnPastAMissingFile(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.write("there", "there")
	s.fails(s.client("ann", "scp", "-O", "missing", "there", "server:"), "No such file")
	s.holds(s.workspace("ann")+"/there", "there")
}

// Where scp -O cannot read a file to its end, it pads it to the size that it announced, and then says so.
func TestSCPDropsAFileThatItsSenderCouldNotRead(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.write("orders.csv", "old")
	s.succeeds(s.sftp("ann", "put orders.csv"))
	cmd := s.client("ann", "ssh", "server", "scp -t .")
	cmd.Stdin = strings.NewReader("C0644 6 orders.csv\nnew\x00\x00\x00\x01scp: orders.csv: Input/output error\n")
	s.fails(cmd, "could not read all of it")
	s.holds(s.workspace("ann")+"/orders.csv", "old")
}

func TestTheLogSpellsOutControlsInNames(t *testing.T) {
	t.Parallel()
	const name = "/work/é\u009b2J\u202evsc\u007f\u200b\U000e0041"
	s := newSite(t).start(newProbe)
	client := s.transfers("ann")
	file, err := client.Create(name)
	must(t, err)
	_, err = io.WriteString(file, "x")
	must(t, err)
	must(t, file.Close())
	line := s.log.shows(t, `.*"msg":"upload".*`)
	var entry struct{ File string }
	must(t, json.Unmarshal([]byte(line), &entry))
	if entry.File != name || !strings.Contains(line, `é\u009b2J\u202evsc\u007f\u200b\udb40\udc41`) {
		t.Errorf("logged as %q", line)
	}
}
