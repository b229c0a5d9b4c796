package value

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

var (
	errNotDegrees  = &Error{"is not in degrees", "write a number such as 51.9496"}
	errNotPosition = &Error{"is not a latitude and a longitude", "write them as 51.9496, 4.1453"}

	degrees = regexp.MustCompile(`^([nsew])? ?([-+])?(\d+(?:[.,]\d+)?(?:e[-+]\d\d?)?) ?` +
		`(?:[°o]|[°o: ] ?(\d\d?(?:[.,]\d+)?) ?(?:['′’]|['′’: ] ?(\d\d?(?:[.,]\d+)?) ?(?:"|''|′′|”)?)?)? ?([nsew])?$`)
	wellKnownText = regexp.MustCompile(`^point ?\( ?(\S+) (\S+?) ?\)$`)
)

// Angle is a latitude or a longitude.
type Angle struct {
	Degrees float64
	// IsLatitude and IsLongitude are known from a compass letter.
	IsLatitude, IsLongitude bool
}

// ParseAngle reads 51.9496, 51,9496, 51.9496° N and 51°56'58.6"N.
func ParseAngle(s string) (Angle, error) {
	m := degrees.FindStringSubmatch(text.Fold(s))
	if m == nil {
		return Angle{}, errNotDegrees
	}
	var parts [3]float64
	for i, part := range m[3:6] {
		parts[i], _ = strconv.ParseFloat("0"+strings.Replace(part, ",", ".", 1), 64)
	}
	compass := m[1] + m[6]
	if len(compass+m[2]) > 1 || parts[1] >= 60 || parts[2] >= 60 || m[4] != "" && !allDigits(m[3]) {
		return Angle{}, errNotDegrees
	}
	angle := Angle{parts[0] + parts[1]/60 + parts[2]/3600, compass == "n" || compass == "s", compass == "e" || compass == "w"}
	if m[2] == "-" || compass == "s" || compass == "w" {
		angle.Degrees = -angle.Degrees
	}
	return angle, nil
}

// ParsePosition reads both coordinates from one cell. Compass letters and POINT(lon lat) overrule
// the order that the header gives.
func ParsePosition(s string, longitudeFirst bool) (latitude, longitude float64, err error) {
	const longest = 100
	if s = text.Fold(s); len(s) > longest {
		return 0, 0, errNotPosition
	}
	if m := wellKnownText.FindStringSubmatch(s); m != nil {
		s, longitudeFirst = m[1]+";"+m[2], true
	}
	s = strings.Trim(s, "()[] ")
	for _, separator := range []string{";", "/", ", ", " ", ","} {
		found := splitAngles(s, separator)
		if len(found) != 1 {
			continue
		}
		first, second := found[0][0], found[0][1]
		if first.IsLongitude || second.IsLatitude || longitudeFirst && !first.IsLatitude && !second.IsLongitude {
			first, second = second, first
		}
		// 51,9496 is one number with a decimal comma.
		if first.IsLongitude || second.IsLatitude ||
			separator == "," && allDigits(strings.TrimPrefix(strings.Replace(s, ",", "", 1), "-")) {
			break
		}
		return first.Degrees, second.Degrees, nil
	}
	return 0, 0, errNotPosition
}

// splitAngles lists every way to cut s into two angles at a separator.
func splitAngles(s, separator string) (pairs [][2]Angle) {
	for at := range len(s) {
		if after, ok := strings.CutPrefix(s[at:], separator); ok {
			first, firstErr := ParseAngle(strings.TrimSpace(s[:at]))
			second, secondErr := ParseAngle(strings.TrimSpace(after))
			lettered := func(a Angle) bool { return a.IsLatitude || a.IsLongitude }
			if firstErr == nil && secondErr == nil && lettered(first) == lettered(second) {
				pairs = append(pairs, [2]Angle{first, second})
			}
		}
	}
	return pairs
}
