package schema

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// The headers of a window, whichever table it is in. See Column.borrowed.
const (
	anyWindow = `(` + slot + `|` + shift + `|hours|gate|opening|operating|business|service)`
	anyOpen   = anyWindow + `*` + opens + `(time|at|from)?|` + anyWindow + `+from`
	anyClose  = anyWindow + `*` + closes + `(time|at|date)?|(` + anyWindow + `+|open)(to|until)`
	anySpan   = anyWindow + `*(` + slot + `|hours|times|shift|availability)s?`
)

// borrowingWindows lets a stop's open, close and window be headed as a site's hours or a shift are.
func borrowingWindows(stop []*Column) []*Column {
	stop[0].borrowed, stop[1].borrowed, stop[2].borrowed = anyOpen, anyClose, `(opening|business|gate|working)(hours|times)`
	return stop
}

func isWindow(cell string) bool {
	span, err := firstSpan(cell)
	return err == nil && !span.Single
}

// flatColumns place an order's or a truck's site on a flat map.
func flatColumns(prefix, end string) []*Column {
	column := func(axis, about, other string) *Column {
		return &Column{Name: prefix + axis, About: about, Quantity: value.Distance,
			borrowed: end + `(` + axis + `(coord(inate)?)?|` + other + `)`, fits: isNumber}
	}
	return []*Column{column("x", "km east, on a flat map", "easting"), column("y", "km north, on a flat map", "northing")}
}

// truckPositionColumns place a truck's base, start and end. Coordinates that name none of them are where it starts.
func truckPositionColumns() (columns []*Column) {
	for _, end := range [][2]string{
		{"base_", `(home)?(garage|depot|base|yard|home)`},
		{"start_", `(start|starting|from|origin|current|` + vehicle + `)?` + site + `?`},
		{"end_", `(end|ending|finish|return|to|destination)` + site + `?`},
	} {
		for _, c := range slices.Concat(positionColumns(end[0], end[1]), flatColumns(end[0], end[1])) {
			if len(c.headers) > 0 {
				c.borrowed, c.headers, c.vague = strings.Join(append(c.headers, c.vague), "|"), nil, ""
			}
			if c.fits == nil {
				c.fits = isAnything // so that a bad angle is reported
			}
			columns = append(columns, c)
		}
	}
	return columns
}

// IsAmount reports whether a cell is a number, with or without a unit of weight.
func IsAmount(cell string) bool {
	n, err := value.ParseNumber(cell)
	return err == nil && (n.Unit == "" || value.Kilograms(n.Unit) > 0)
}

func saying(words string) func(header string) bool {
	word := regexp.MustCompile(`\b(` + words + `)\b`)
	return func(header string) bool { return word.MatchString(strings.Join(text.Words(header), " ")) }
}

// These report whether a header has a word for one end of an order or of a window.
var (
	SaysPickup = saying(pickup + `\w*`)
	SaysDrop   = saying(drop + `\w*|to`)
	SaysOpen   = saying(opens + `|from|first|von|ab`)
	SaysClose  = saying(closes + `|to|finish|last|return|bis`)
)
