package text

import (
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Sentence gives a phrase a capital and a full stop.
func Sentence(phrase string) string {
	letters := []rune(strings.TrimSuffix(phrase, ".") + ".")
	letters[0] = unicode.ToUpper(letters[0])
	return string(letters)
}

// Paragraphs wraps each paragraph from a new line, safe to draw.
func Paragraphs(paragraphs []string, width int) []string {
	var lines []string
	for _, paragraph := range paragraphs {
		lines = append(lines, Wrap(words.Plain(paragraph), width)...)
	}
	return lines
}

// Bullets writes sentences as a list, safe to draw.
func Bullets(sentences []string, width int) []string {
	var lines []string
	for _, sentence := range sentences {
		lead := "• "
		for _, line := range Wrap(words.Plain(sentence), width-2) {
			lines, lead = append(lines, lead+line), "  "
		}
	}
	return lines
}
