// Command picture takes the README's picture: it builds drayplan, uses it in a terminal emulator as
// a new user would, and writes the screen as SVG. Run it from the top of the checkout.
package main

import (
	"errors"
	"flag"
	"fmt"
	"image/color"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

func main() {
	out := flag.String("out", "docs/workbench.svg", "the `file` to write")
	day := flag.String("day", "builtin:port", "the `day` to open")
	width, height := flag.Int("width", 120, "columns"), flag.Int("height", 30, "lines")
	light := flag.Bool("light", false, "use a terminal with a light background")
	keys := flag.String("keys", "esc b ] 1 j j l l l", "the `keys` to press, each once the search has ended")
	flag.Parse()
	screen := vt.NewSafeEmulator(*width, *height)
	ink, paper := color.RGBA{0xd4, 0xd8, 0xde, 0xff}, color.RGBA{0x16, 0x19, 0x1f, 0xff}
	if *light {
		ink, paper = paper, color.RGBA{0xff, 0xff, 0xff, 0xff}
	}
	screen.SetForegroundColor(ink)
	screen.SetBackgroundColor(paper)
	if err := take(screen, *day, strings.Fields(*keys), *out); err != nil {
		fmt.Fprintln(os.Stderr, "picture:", err)
		os.Exit(1)
	}
}

func take(screen *vt.SafeEmulator, day string, keys []string, out string) error {
	home, err := os.MkdirTemp("", "drayplan-picture")
	if err != nil {
		return err
	}
	defer os.RemoveAll(home)
	binary := filepath.Join(home, "drayplan")
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	app := exec.Command(binary, day)
	app.Env = []string{"HOME=" + home, "TERM=xterm-256color", "LANG=C.UTF-8"}
	terminal, err := pty.StartWithSize(app, &pty.Winsize{Cols: uint16(screen.Width()), Rows: uint16(screen.Height())})
	if err != nil {
		return err
	}
	defer func() {
		_ = app.Process.Kill()
		_ = app.Wait()
	}()
	go func() { _, _ = io.Copy(screen, terminal) }()
	go func() { _, _ = io.Copy(terminal, screen) }()

	if err := settle(screen); err != nil {
		return err
	}
	for _, key := range keys {
		if key == "esc" {
			key = "\x1b"
		}
		screen.SendText(key)
		if err := settle(screen); err != nil {
			return err
		}
	}
	return os.WriteFile(out, []byte(draw(screen)), 0o644)
}

// settle waits until there is a plan, no search, and a screen that has stopped changing.
func settle(screen *vt.SafeEmulator) error {
	last := ""
	for range 300 {
		time.Sleep(300 * time.Millisecond)
		now := ansi.Strip(screen.Render())
		if now == last && strings.Contains(now, "orders") && !strings.Contains(now, "solving") && !strings.Contains(now, "checking") {
			return nil
		}
		last = now
	}
	return errors.New("the workbench never came to rest:\n" + last)
}
