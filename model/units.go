// Package model describes a day of orders and trucks, and replays plans against it.
// It does no I/O and no search.
package model

import (
	"fmt"
	"math"
)

// Minutes is a duration, or a time counted from midnight of the plan's date.
type Minutes float64

// Km is a distance.
type Km float64

// Money is an amount in the user's currency.
type Money float64

// Never is the close of a window without a limit, and the length of a road that does not exist.
var Never = Minutes(math.Inf(1))

// Tolerance is how far past a limit a time may fall through rounding and still be on time.
const Tolerance Minutes = 1e-6

// Finite reports whether m is a real time rather than Never.
func (m Minutes) Finite() bool { return !math.IsInf(float64(m), 0) }

// Clock writes a time as HH:MM; 26:30 is the next morning.
func (m Minutes) Clock() string {
	if !m.Finite() {
		return "--:--"
	}
	whole := int(math.Round(float64(m)))
	if whole < 0 {
		return "-" + Minutes(-whole).Clock()
	}
	return fmt.Sprintf("%02d:%02d", whole/60, whole%60)
}

// Window bounds the start of handling, or a shift.
type Window struct{ Open, Close Minutes }

// Always is the window without limits.
func Always() Window { return Window{Close: Never} }

// Narrow returns the part of w that lies within other. Its close may come before its open.
func (w Window) Narrow(other Window) Window {
	return Window{max(w.Open, other.Open), min(w.Close, other.Close)}
}
