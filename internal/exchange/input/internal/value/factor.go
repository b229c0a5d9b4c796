package value

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

var (
	timesPay   = regexp.MustCompile(`^[x×*] ?(\d+(?:[.,]\d+)?)$|^(\d+(?:[.,]\d+)?) ?(?:[x×]|times)$`)
	percentPay = regexp.MustCompile(`^(\+?) ?(\d+(?:[.,]\d+)?) ?%$`)
)

// ParseFactor reads overtime as a multiple of the usual pay: 1.5x, 150%, +50% or "time and a half".
// A percentage under 100 can only be paid on top; 100% is so where isPremium.
func ParseFactor(s string, isPremium bool) (factor float64, ok bool) {
	number := func(digits string) float64 {
		n, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
		return n
	}
	s = text.Fold(s)
	if parts := timesPay.FindStringSubmatch(s); parts != nil {
		return number(parts[1] + parts[2]), true
	}
	if parts := percentPay.FindStringSubmatch(s); parts != nil {
		share := number(parts[2]) / 100
		if parts[1] == "+" || share < 1 || share == 1 && isPremium {
			return 1 + share, true
		}
		return share, true
	}
	switch text.Key(s) {
	case "timeandahalf", "timeandhalf", "timehalf", "timeahalf":
		return 1.5, true
	case "double", "doubletime":
		return 2, true
	}
	return 0, false
}
