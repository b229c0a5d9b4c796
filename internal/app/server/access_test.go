//go:build unix

package server_test

import (
	"net"
	"os"
	"strings"
	"testing"
)

func TestKeysAreReadAgainWhenTheyChange(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	bob := s.key("bob")
	s.succeeds(s.sftp("ann", "pwd"))
	s.fails(s.client("bob", "ssh", "server"), `Permission denied \(publickey\)`)
	s.log.shows(t, `"msg":"key refused"`)

	s.authorise("\ufeff# the team\r", bob+"\r", "not a key")
	s.succeeds(s.sftp("bob", "pwd"))
	s.fails(s.sftp("ann", "pwd"), "Permission denied")
	must(t, os.Remove(s.path("keys")))
	s.fails(s.sftp("bob", "pwd"), "Permission denied")
}

func TestKeyOptionsAreEnforcedOrRefused(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	ann := s.key("ann")
	for options, admitted := range map[string]bool{
		`no-port-forwarding,No-Agent-Forwarding`: true,
		`from="::1,127.0.0.0/8"`:                 true,
		`expiry-time="29991231Z"`:                true,
		`from="127.0.0.2"`:                       false,
		`from="127.0.0.0/8,!127.0.0.1"`:          false,
		`from="127.0.0.1,!*"`:                    false,
		`expiry-time="202001011200"`:             false,
		`from="127.9.9.9/8"`:                     false,
		`from="127.0.0.0/8,!10.1.2.3/8"`:         false,
		`from="127.0.0.1,fe80::1%lo"`:            false,
		`from=127.0.0.1`:                         false,
		`restrict,pty="no"`:                      false,
		`expiry-time="soon"`:                     false,
		`command="true"`:                         false,
		`cert-authority`:                         false,
		`verify-required`:                        false,
	} {
		s.authorise(options + " " + ann)
		if output, err := s.sftp("ann", "pwd").CombinedOutput(); (err == nil) != admitted {
			t.Errorf("%s: admitted is %v, want %v: %s", options, err == nil, admitted, output)
		}
	}
	s.authorise("restrict " + ann)
	s.succeeds(s.sftp("ann", "pwd"))
	s.connect("ann", 80, 24).ends(1, "may only transfer files")
	s.authorise("restrict,pty " + ann)
	s.connect("ann", 80, 24).sees("size 80x24")
}

func TestARemovedKeyLosesWhatItHasOpen(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.authorise(s.key("ann"), s.key("bob"), s.key("cy"))
	s.start(newProbe)
	ann, bob, cy := s.connect("ann", 160, 24), s.connect("bob", 160, 24), s.connect("cy", 160, 24)
	for _, term := range []*terminal{ann, bob, cy} {
		term.sees("keys 0")
		term.press("x")
		term.sees("keys 1")
	}
	s.write(s.workspace("ann")+"/orders.csv", "old")
	client := s.transfers("ann")
	file, err := client.Create("orders.csv")
	must(t, err)
	_, err = file.Write([]byte("new"))
	must(t, err)

	s.authorise("restrict "+s.key("bob"), s.key("cy"))
	if file.Close() == nil || client.Remove("orders.csv") == nil {
		t.Error("a removed key changed its workspace")
	}
	ann.ends(1, "no longer accepted; any changes are saved")
	bob.ends(1, "may only transfer files")
	_ = client.Wait()
	s.holds(s.workspace("ann")+"/orders.csv", "old")
	s.holds(s.workspace("ann")+"/saved", "1 keys")
	cy.press("x")
	cy.sees("keys 2")
}

func TestNoShellAndNoCommands(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.fails(s.client("ann", "ssh", "-T", "server"), "needs a terminal; connect with ssh -t")
	for _, command := range []string{"echo hello", "scp", "scp -t --"} {
		s.fails(s.client("ann", "ssh", "server", command), "runs no commands")
	}
	s.fails(s.client("ann", "ssh", "-tt", "server", "echo hello"), "runs no commands")
	s.fails(s.client("ann", "ssh", "-s", "server", "netconf"), "subsystem request failed")
}

func TestNoForwarding(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	own, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer own.Close()
	s.fails(s.client("ann", "ssh", "-W", own.Addr().String(), "server"), "unsupported channel type")
	// Port 0 would succeed wherever forwarding is allowed.
	s.fails(s.client("ann", "ssh", "-N", "-o", "ExitOnForwardFailure=yes", "-R", "127.0.0.1:0:"+own.Addr().String(), "server"),
		"remote port forwarding failed")
}

func TestTheHostKeyIsKept(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	s.succeeds(s.sftp("ann", "pwd"))
	s.stop()
	// The client would refuse a changed key, and mention a new one.
	if output := s.start(newProbe).succeeds(s.sftp("ann", "pwd")); strings.Contains(output, "Warning") {
		t.Error(output)
	}
	if info, err := os.Stat(s.path("data/host_key")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the host key is %v (%v), want it private", info, err)
	}
}

func TestConnectionLimits(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.Connections, s.config.ConnectionsPerKey = 2, 1
	s.authorise(s.key("ann"), s.key("bob"), s.key("cy"))
	s.start(newProbe)
	ann := s.connect("ann", 80, 24)
	ann.sees("size")
	s.connect("ann", 80, 24).ends(1, "your key is at its limit")
	s.connect("bob", 80, 24).sees("size")
	s.fails(s.sftp("cy", "pwd"), "the server is full")
	ann.press("q")
	ann.ends(0, "closed")
	s.succeeds(s.sftp("cy", "pwd"))
}
