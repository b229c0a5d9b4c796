package text

import (
	"math"
	"strconv"
	"strings"
)

// Number writes v with so many decimals, and commas between the thousands.
func Number[T ~float64 | ~int](v T, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(float64(v)), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if v < 0 && !isZero(digits) {
		return "−" + digits
	}
	return digits
}

// Signed is Number for a difference: +12, −12 or 0.
func Signed[T ~float64 | ~int](v T, decimals int) string {
	digits := Number(v, decimals)
	if v > 0 && !isZero(digits) {
		return "+" + digits
	}
	return digits
}

// Decimals is how many decimals suit sums of about this size: cents matter only in small ones.
func Decimals[T ~float64](size T) int {
	if math.Abs(float64(size)) < 1000 {
		return 2
	}
	return 0
}

// Short writes v without trailing zeros, as a user would type it.
func Short[T ~float64](v T) string { return strconv.FormatFloat(math.Round(float64(v)*1e6)/1e6, 'f', -1, 64) }

// Percent writes a share, 0.25 as 25%.
func Percent(share float64, decimals int) string { return Number(100*share, decimals) + "%" }

// Count writes "1 order" or "2 orders".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n, 0) + " " + noun
}

func isZero(digits string) bool { return strings.Trim(digits, "0.") == "" }
