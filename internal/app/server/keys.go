package server

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/netip"
	"strings"
	"sync"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
)

// grant is one usable line of an authorized_keys file.
type grant struct {
	key        gossh.PublicKey
	comment    string
	noTerminal bool
	expires    time.Time
	// from holds a list for each from= option; a client must pass them all.
	from [][]network
}

type network struct {
	netip.Prefix
	excluded bool
}

// workspace names the key's folder. Unlike a fingerprint, it is a safe file name on every system.
func (g grant) workspace() string {
	sum := sha256.Sum256(g.key.Marshal())
	return hex.EncodeToString(sum[:16])
}

func (g grant) admits(client netip.Addr, now time.Time) error {
	if !g.expires.IsZero() && !now.Before(g.expires) {
		return errors.New("the key has expired")
	}
	for _, networks := range g.from {
		if !listed(client.Unmap().WithZone(""), networks) {
			return errors.New("the key may not connect from this address")
		}
	}
	return nil
}

func listed(client netip.Addr, networks []network) (found bool) {
	for _, n := range networks {
		if n.Contains(client) {
			if n.excluded {
				return false
			}
			found = true
		}
	}
	return found
}

// parseGrant refuses a line with any condition that this server would not enforce.
func parseGrant(line []byte) (grant, error) {
	key, comment, options, _, err := gossh.ParseAuthorizedKey(line)
	if err != nil {
		return grant{}, errors.New("not a public key; paste the one line of a .pub file")
	}
	if _, certificate := key.(*gossh.Certificate); certificate {
		return grant{}, errors.New("certificates are not supported; list the user's own public key")
	}
	g := grant{key: key, comment: comment}
	for _, option := range options {
		name, value, valued := strings.Cut(option, "=")
		name, bare := strings.ToLower(name), strings.Trim(value, `"`)
		if err := g.apply(name, bare); err != nil {
			return grant{}, err
		}
		// OpenSSH refuses these too.
		if takesValue := name == "from" || name == "expiry-time"; valued && !takesValue {
			return grant{}, fmt.Errorf("the option %s takes no value", name)
		} else if valued && value != `"`+bare+`"` {
			return grant{}, fmt.Errorf(`write %s="%s", with the quotes`, name, bare)
		}
	}
	return g, nil
}

func (g *grant) apply(option, value string) error {
	switch option {
	case "no-agent-forwarding", "no-port-forwarding", "no-x11-forwarding", "no-user-rc":
		// Nobody gets these.
	case "restrict", "no-pty":
		g.noTerminal = true
	case "pty":
		g.noTerminal = false
	case "expiry-time":
		expires, err := parseExpiry(value)
		if g.expires.IsZero() || expires.Before(g.expires) {
			g.expires = expires
		}
		return err
	case "from":
		networks, err := parseNetworks(value)
		g.from = append(g.from, networks)
		return err
	default:
		return fmt.Errorf("this server cannot enforce the option %q; remove it to let the key in", option)
	}
	return nil
}

func parseExpiry(value string) (time.Time, error) {
	zone := time.Local
	digits, utc := strings.CutSuffix(strings.ToUpper(value), "Z")
	if utc {
		zone = time.UTC
	}
	for _, layout := range []string{"20060102", "200601021504", "20060102150405"} {
		if expires, err := time.ParseInLocation(layout, digits, zone); err == nil && !expires.IsZero() {
			return expires, nil
		}
	}
	return time.Time{}, fmt.Errorf("expiry-time %q is not YYYYMMDD or YYYYMMDDHHMM[SS]", value)
}

func parseNetworks(value string) ([]network, error) {
	var networks []network
	for pattern := range strings.SplitSeq(value, ",") {
		text, excluded := strings.CutPrefix(pattern, "!")
		prefix, err := netip.ParsePrefix(text)
		if address, addressErr := netip.ParseAddr(text); addressErr == nil && address.Zone() == "" {
			prefix, err = address.Unmap().Prefix(address.Unmap().BitLen())
		}
		if err != nil || prefix.Addr().Is4In6() {
			return nil, fmt.Errorf("this server cannot enforce from=%q; use addresses or ranges such as 192.0.2.0/24", pattern)
		}
		if prefix != prefix.Masked() {
			return nil, fmt.Errorf("from=%q has bits set beyond its mask; write %s for the range, or %s for the one address",
				pattern, prefix.Masked(), prefix.Addr())
		}
		networks = append(networks, network{prefix, excluded})
	}
	return networks, nil
}

// keyring follows an authorized_keys file as it changes.
type keyring struct {
	path string
	log  *slog.Logger

	mu     sync.Mutex
	text   []byte
	grants []grant
}

func openKeyring(path string, log *slog.Logger) (*keyring, error) {
	k := &keyring{path: path, log: log}
	grants, err := k.current()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if len(grants) == 0 {
		return nil, fmt.Errorf("nobody could connect: there is no usable public key in %s. Add one, and start again:\n\n"+
			"  cat ~/.ssh/id_ed25519.pub >> %q\n\nssh-keygen -t ed25519 makes a key for someone who has none", path, path)
	}
	return k, nil
}

// current reads the file every time: dates can miss a change, and it is small.
func (k *keyring) current() ([]grant, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	text, err := settings.ReadText(files.OS{}, k.path)
	if err != nil {
		return nil, err
	}
	if bytes.Equal(text, k.text) {
		return k.grants, nil
	}
	k.text, k.grants = text, nil
	for i, line := range bytes.Split(text, []byte("\n")) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		g, err := parseGrant(line)
		if err != nil {
			k.log.Warn("key line refused", "file", k.path, "line", i+1, "reason", err.Error())
			continue
		}
		k.grants = append(k.grants, g)
	}
	k.log.Info("keys read", "file", k.path, "keys", len(k.grants))
	return k.grants, nil
}

// admit finds the first line that lets the key in from this address. An unreadable file admits nobody.
func (k *keyring) admit(key gossh.PublicKey, client netip.Addr) (grant, error) {
	grants, err := k.current()
	if err != nil {
		return grant{}, err
	}
	return grantFor(grants, key, client)
}

func grantFor(grants []grant, key gossh.PublicKey, client netip.Addr) (grant, error) {
	err := errors.New("no usable line has this key")
	for _, g := range grants {
		if bytes.Equal(g.key.Marshal(), key.Marshal()) {
			if err = g.admits(client, time.Now()); err == nil {
				return g, nil
			}
		}
	}
	return grant{}, err
}
