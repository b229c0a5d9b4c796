package edits

import (
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/model"
)

// Windows are a stop's windows, saved as "08:00-09:00;14:00-16:00".
type Windows struct {
	span   model.Window
	pauses model.Pauses
}

// WindowsOf is the stop's own windows in their saved form.
func WindowsOf(stop model.Stop) Windows { return Windows{stop.Window, stop.Pauses} }

func (w *Windows) give(stop *model.Stop) {
	if w != nil {
		stop.Window, stop.Pauses = w.span, w.pauses
	}
}

func (w Windows) String() string {
	var texts []string
	for _, window := range w.pauses.Split(w.span) {
		texts = append(texts, WindowOf(window).String())
	}
	return strings.Join(texts, ";")
}

// MarshalText implements encoding.TextMarshaler.
func (w Windows) MarshalText() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (w *Windows) UnmarshalText(text []byte) error {
	var windows []model.Window
	parts := strings.Split(string(text), ";")
	for _, part := range parts {
		var window Window
		if err := window.UnmarshalText([]byte(part)); err != nil {
			return err
		}
		// Joining would hide the mistake. A window on its own is checked later, under its order's name.
		if err := window.check(part); err != nil && len(parts) > 1 {
			return err
		}
		windows = append(windows, window.Model())
	}
	w.span, w.pauses = model.JoinWindows(windows)
	return nil
}

func (w Windows) check(what string) error {
	if err := WindowOf(w.span).check(what); err != nil {
		return err
	}
	if len(w.pauses.Split(w.span)) == 0 {
		return fmt.Errorf("%s lies wholly between the windows that it had; give them all anew", what)
	}
	return nil
}
