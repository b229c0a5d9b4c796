package ui_test

import (
	"bytes"
	"context"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/ui"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// wire is what a terminal receives. It calls planned once that includes the timeline's first order.
type wire struct {
	mu      sync.Mutex
	sent    bytes.Buffer
	planned func()
}

func (w *wire) Write(data []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.sent.Write(data)
	if strings.Contains(w.sent.String(), "EARLY") {
		w.planned()
	}
	return len(data), nil
}

func TestTheTerminalIsRestoredWhenTheContextEndsAndNoColourMeansNone(t *testing.T) {
	colour := regexp.MustCompile(`\x1b\[([0-9]+;)*[349][0-8](;[0-9;]*)?m`)
	for _, noColour := range []string{"", "1"} {
		ctx, hangUp := context.WithTimeout(t.Context(), time.Minute)
		terminal := &wire{planned: hangUp}
		workbench := ui.New(ctx, ui.Options{Env: drive.Env(t, t.TempDir()), Day: smallDay(t)})
		_, err := tea.NewProgram(workbench, tea.WithInput(nil), tea.WithOutput(terminal), tea.WithWindowSize(80, 24), tea.WithoutSignalHandler(),
			tea.WithEnvironment([]string{"TERM=xterm-256color", "TTY_FORCE=1", "NO_COLOR=" + noColour})).Run()
		if closing := workbench.Close(); err != nil || closing != nil {
			t.Fatal(err, closing)
		}
		sent := terminal.sent.String()
		_, afterPlan, planned := strings.Cut(sent, "EARLY")
		if !planned || !strings.Contains(afterPlan, ansi.ResetModeAltScreenSaveCursor) ||
			!strings.Contains(afterPlan, ansi.ResetModeMouseButtonEvent) {
			t.Errorf("the plan should be drawn, and then the screen and mouse given back:\n%q", sent)
		}
		if coloured := colour.MatchString(sent); coloured != (noColour == "") {
			t.Errorf("with NO_COLOR=%s, coloured is %v", noColour, coloured)
		}
	}
}
