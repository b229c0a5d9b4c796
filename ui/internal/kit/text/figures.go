package text

import (
	"math"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Signed writes a difference: +12, -12 or 0.
func Signed[T ~float64](v T, decimals int) string {
	if words.Round(v, decimals) > 0 {
		return "+" + words.Number(v, decimals)
	}
	return words.Number(v, decimals)
}

// Decimals is how many decimals suit sums of about this size: cents matter only in small ones.
func Decimals[T ~float64](size T) int {
	if math.Abs(float64(size)) < 1000 {
		return 2
	}
	return 0
}

// Typed writes v as a user would type it: no commas, no trailing zeros.
func Typed[T ~float64](v T) string { return strconv.FormatFloat(words.Round(v, 6), 'f', -1, 64) }

// Percent writes a share, 0.25 as 25%.
func Percent(share float64, decimals int) string { return words.Number(100*share, decimals) + "%" }

// Chance is Percent for a likelihood, which is never rounded to impossible or certain.
func Chance(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "<1%"
	case share < 1 && share >= 0.995:
		return ">99%"
	}
	return Percent(share, 0)
}
