package widget

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Paragraph wraps plain sentences into a pane's width, with a column's margin on either side.
func Paragraph(sentences string, width int, style look.Style) []string {
	lines := text.Wrap(words.Plain(sentences), width-2)
	for i := range lines {
		lines[i] = " " + style.Render(lines[i])
	}
	return lines
}
