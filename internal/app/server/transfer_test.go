//go:build unix

package server_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/pkg/sftp"
)

// eachSCP runs a test with scp over SFTP, and with its older protocol.
func eachSCP(t *testing.T, test func(s *site, scp func(user string, args ...string) *exec.Cmd)) {
	t.Parallel()
	for name, protocol := range map[string]string{"sftp": "-s", "legacy": "-O"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			s.config.WorkspaceMB = 1
			s.start(newProbe)
			test(s, func(user string, args ...string) *exec.Cmd {
				return s.client(user, "scp", append([]string{protocol}, args...)...)
			})
		})
	}
}

func TestSCPInAndOut(t *testing.T) {
	eachSCP(t, func(s *site, scp func(string, ...string) *exec.Cmd) {
		long := strings.Repeat("J1,port,yard\r\n", 10_000)
		s.write("monday/orders.csv", long)
		s.write("monday/more/empty.csv", "")
		s.write("late orders.csv", "short")
		s.succeeds(scp("ann", "-r", "-p", "monday", "late orders.csv", "server:"))
		s.succeeds(scp("ann", "-r", "monday", "server:tuesday"))
		s.succeeds(scp("ann", "late orders.csv", "server:~/tuesday/orders.csv"))
		work := s.workspace("ann")
		s.holds(work+"/monday/orders.csv", long)
		s.holds(work+"/tuesday/orders.csv", "short")
		s.holds(work+"/late orders.csv", "short")

		s.write("out/.keep", "")
		s.succeeds(scp("ann", "-r", "server:monday", "server:*.csv", "server:/days/notice.txt", "out"))
		s.holds("out/monday/orders.csv", long)
		s.holds("out/monday/more/empty.csv", "")
		s.holds("out/late orders.csv", "short")
		s.holds("out/notice.txt", "for everyone")
	})
}

func TestSCPStaysInside(t *testing.T) {
	eachSCP(t, func(s *site, scp func(string, ...string) *exec.Cmd) {
		s.authorise(s.key("ann"), s.key("bob"))
		s.write("secret/file", "secret")
		s.write("mine", "mine")
		s.succeeds(scp("ann", "mine", "server:"))
		must(s.t, os.Symlink(s.path("secret"), s.path("days/link")))
		must(s.t, os.Symlink("../../../secret", s.path(s.workspace("ann")+"/link")))
		for _, outside := range []string{s.path("secret/file"), "../../../secret/file", "link/file", "/days/link/file",
			"/days/../secret/file"} {
			s.fails(scp("ann", "server:"+outside, "taken"), "(?i)no such file|no files matching|failure")
			s.fails(scp("ann", "mine", "server:"+outside), "(?i)denied|read-only|leads outside|failure")
		}
		s.fails(scp("ann", "mine", "server:/days/notice.txt"), "(?i)denied|read-only")
		for _, anns := range []string{"mine", "../../" + strings.TrimPrefix(s.workspace("ann"), "data/") + "/mine"} {
			s.fails(scp("bob", "server:"+anns, "taken"), "(?i)no such file|no files matching")
		}
		s.succeeds(scp("bob", "mine", "server:bobs"))
		s.holds(s.workspace("bob")+"/bobs", "mine")
		s.holds("secret/file", "secret")
		s.holds("days/notice.txt", "for everyone")
		if _, err := os.Stat(s.path("taken")); err == nil {
			s.t.Error("a file was taken out")
		}
	})
}

func TestSCPKeepsTheSizeLimit(t *testing.T) {
	eachSCP(t, func(s *site, scp func(string, ...string) *exec.Cmd) {
		s.write("small", "small")
		s.write("big", strings.Repeat("x", 1_200_000))
		s.succeeds(scp("ann", "small", "server:orders.csv"))
		s.fails(scp("ann", "big", "server:orders.csv"), "your workspace has no room for it")
		s.holds(s.workspace("ann")+"/orders.csv", "small")
		if left, _ := os.ReadDir(s.path(s.workspace("ann"))); len(left) != 1 {
			s.t.Errorf("the workspace holds %v", left)
		}
	})
}

func TestSFTP(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.WorkspaceMB = 200
	s.start(newProbe)
	s.write("half", "half")
	s.write("whole", "half and half")
	output := s.succeeds(s.sftp("ann", "pwd", "ls -1 /", "mkdir in", "put half in/a", "reput whole in/a", "rename in/a b", "rmdir in",
		"put half gone", "rm gone", "get b", "ls -l", "df"))
	s.holds("b", "half and half")
	for _, want := range []string{"directory: /work", "/days\n/work\n", " 13 ", " 195312 "} {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
	s.fails(s.sftp("ann", "get gone"), "not found")
	s.fails(s.sftp("ann", "symlink /days/notice.txt link"), "unsupported")
	s.fails(s.sftp("ann", "ln /days/notice.txt link"), "unsupported")
	s.fails(s.sftp("ann", "rm /days/notice.txt"), "Permission denied")
	s.fails(s.sftp("ann", "rename /days/notice.txt mine"), "Permission denied")
}

func TestABrokenUploadLeavesTheOldFile(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.write("orders.csv", "old")
	s.succeeds(s.sftp("ann", "put orders.csv"))
	conn := s.dial("ann")
	client, err := sftp.NewClient(conn)
	must(t, err)
	file, err := client.Create("orders.csv")
	must(t, err)
	_, err = file.Write([]byte("half of the new"))
	must(t, err)
	must(t, conn.Close())
	s.log.shows(t, `"msg":"upload failed"`)
	s.holds(s.workspace("ann")+"/orders.csv", "old")
}
