package edits

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/model"
)

// Window is a window or shift that is saved as "08:00-12:30". An open end is left out: "08:00-".
// A fraction of a minute follows a point, so that it reads back exactly.
type Window struct{ open, close model.Minutes }

// WindowOf is w in its saved form.
func WindowOf(w model.Window) Window { return Window{w.Open, w.Close} }

// Model is the window as the model has it.
func (w Window) Model() model.Window { return model.Window{Open: w.open, Close: w.close} }

func (w Window) String() string { return writeClock(w.open) + "-" + writeClock(w.close) }

// MarshalText implements encoding.TextMarshaler.
func (w Window) MarshalText() ([]byte, error) { return []byte(w.String()), nil }

var windowText = regexp.MustCompile(`^\s*(?:(\d+):([0-5]\d(?:\.\d+)?))?\s*-\s*(?:(\d+):([0-5]\d(?:\.\d+)?))?\s*$`)

// UnmarshalText implements encoding.TextUnmarshaler.
func (w *Window) UnmarshalText(text []byte) error {
	parts := windowText.FindStringSubmatch(string(text))
	if parts == nil {
		return fmt.Errorf(`%q is not a window such as "08:00-12:30"`, text)
	}
	*w = Window{readClock(parts[1], parts[2], 0), readClock(parts[3], parts[4], model.Never)}
	return nil
}

func writeClock(m model.Minutes) string {
	if !m.Finite() {
		return ""
	}
	minutes := math.Mod(float64(m), 60)
	text := strconv.FormatFloat(minutes, 'f', -1, 64)
	if minutes < 10 {
		text = "0" + text
	}
	return fmt.Sprintf("%02.0f:%s", (float64(m)-minutes)/60, text)
}

// readClock takes digits that windowText has matched.
func readClock(hours, minutes string, empty model.Minutes) model.Minutes {
	if hours == "" {
		return empty
	}
	h, _ := strconv.ParseFloat(hours, 64)
	m, _ := strconv.ParseFloat(minutes, 64)
	return model.Minutes(60*h + m)
}

// Pin is saved as "outsource", "own", "truck PM/3", "carrier NORD", or "none" where it lifts a file's pin.
type Pin model.Pin

const (
	noPin         = "none"
	truckPrefix   = "truck "
	carrierPrefix = "carrier "
)

// MarshalText implements encoding.TextMarshaler.
func (p Pin) MarshalText() ([]byte, error) {
	if p.Carrier != "" {
		return []byte(carrierPrefix + p.Carrier), nil
	}
	switch p.Kind {
	case model.Unpinned:
		return []byte(noPin), nil
	case model.PinTruck:
		return []byte(truckPrefix + p.Truck), nil
	}
	return []byte(p.Kind), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (p *Pin) UnmarshalText(text []byte) error {
	truck, toTruck := strings.CutPrefix(string(text), truckPrefix)
	carrier, toCarrier := strings.CutPrefix(string(text), carrierPrefix)
	switch kind := model.PinKind(text); {
	case toTruck:
		*p = Pin{Kind: model.PinTruck, Truck: truck}
	case toCarrier:
		*p = Pin{Kind: model.PinCarrier, Carrier: carrier}
	case kind == model.PinOwn || kind == model.PinCarrier:
		*p = Pin{Kind: kind}
	case kind == noPin:
		*p = Pin{}
	default:
		return fmt.Errorf(`%q is not a pin: write "outsource", "own", "truck ID", "carrier ID" or "none"`, text)
	}
	return nil
}

// String says where the pin sends its order.
func (p Pin) String() string {
	switch p.Kind {
	case model.Unpinned:
		return "nobody"
	case model.PinOwn:
		return "the own fleet"
	case model.PinTruck:
		return p.Truck
	}
	return cmp.Or(p.Carrier, "the carriers")
}
