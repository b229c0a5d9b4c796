package text

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest is the one of known that was most likely meant by typed, or -1 where none is close.
func Nearest(typed string, known []string) int {
	typed = Fold(Shorten(typed))
	length := utf8.RuneCountInString(typed)
	best, fewest := -1, max(2, length/2)+1
	for i, candidate := range known {
		candidate = Fold(Shorten(candidate))
		edits, longer := fewest, utf8.RuneCountInString(candidate)-length
		if max(longer, -longer) < fewest {
			edits = levenshtein.ComputeDistance(typed, candidate)
		}
		if min(len(typed), len(candidate)) >= 4 && (strings.Contains(candidate, typed) || strings.Contains(typed, candidate)) {
			edits = min(edits, 2)
		}
		if edits < fewest && edits < max(length, length+longer) {
			best, fewest = i, edits
		}
	}
	return best
}

// Edits counts the letters that must change to turn one text into another.
func Edits(a, b string) int { return levenshtein.ComputeDistance(Shorten(a), Shorten(b)) }
