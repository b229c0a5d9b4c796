package text

import (
	"strings"
)

// Unfence takes off the fence of backticks that a chat window leaves around pasted text.
func Unfence(content string) string {
	content = strings.TrimSpace(content)
	if strings.HasPrefix(content, "```") {
		_, content, _ = strings.Cut(strings.TrimSuffix(content, "```"), "\n")
	}
	return strings.TrimSpace(content)
}
