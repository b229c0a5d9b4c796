package cli

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/scenarios"
)

// localEnv is the machine as its own user sees it, without caps.
func localEnv(defaults []byte) scenarios.Env {
	return scenarios.Env{
		FS: files.OS{}, Defaults: defaults, Clock: fixedClock(),
		ConfigDir: userFolder("XDG_CONFIG_HOME", "AppData", ".config"),
		StateDir:  userFolder("XDG_STATE_HOME", "LocalAppData", filepath.Join(".local", "state")),
	}
}

// fixedClock stands still at SOURCE_DATE_EPOCH, so that hand-outs can be made again byte for byte. It is nil where that is not set.
func fixedClock() func() time.Time {
	seconds, err := strconv.ParseInt(os.Getenv("SOURCE_DATE_EPOCH"), 10, 64)
	if err != nil {
		return nil
	}
	return func() time.Time { return time.Unix(seconds, 0).UTC() }
}

// userFolder follows the XDG convention on macOS too, as most terminal programs do. It is empty
// for a user without a home.
func userFolder(xdg, windows, underHome string) string {
	folder := os.Getenv(xdg)
	if !filepath.IsAbs(folder) && runtime.GOOS == "windows" {
		folder = os.Getenv(windows)
	}
	if !filepath.IsAbs(folder) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(home, underHome)
	}
	return filepath.Join(folder, "drayplan")
}

// versionOf is the release's version, or else the one that the Go toolchain recorded.
func versionOf(release string) string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

// terminalWidth is the number of columns of the terminal that w writes to, or zero where it is none.
func terminalWidth(w io.Writer) int {
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}
