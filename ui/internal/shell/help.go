package shell

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// hint is one entry of the footer.
type hint struct {
	keys  []string
	words string
}

// hints are the hinted bindings that can be used now.
func hints(groups []keys.Group, ascii bool) []hint {
	var found []hint
	var taken []string
	for _, group := range groups {
		for _, b := range group.Bindings {
			shadowed := slices.Contains(taken, b.Keys[0])
			taken = append(taken, b.Keys...)
			if b.Hint == "" || b.Disabled != "" || shadowed {
				continue
			}
			if len(found) == 0 || found[len(found)-1].words != b.Hint {
				found = append(found, hint{words: b.Hint})
			}
			last := &found[len(found)-1]
			last.keys = append(last.keys, hintLabel(b, ascii))
		}
	}
	return found
}

// hintLabel gives hjkl for the arrows in ASCII, where their names would fill the footer.
func hintLabel(b keys.Binding, ascii bool) string {
	if isArrow := keys.Label(b.Keys[0], false) != b.Keys[0]; ascii && isArrow && len(b.Keys) > 1 && len(b.Keys[1]) == 1 {
		return b.Keys[1]
	}
	return keys.Label(b.Keys[0], ascii)
}

func (h hint) draw(theme *look.Theme) string {
	label := strings.Join(h.keys, "")
	if text.Width(label) > len(h.keys) {
		label = strings.Join(h.keys, "/")
	}
	return theme.Key.Render(label) + " " + theme.Muted.Render(h.words)
}

// footer shows as many hints as fit. The last two, which say how to get help or get out, always do.
func footer(theme *look.Theme, groups []keys.Group, width int) string {
	var entries []string
	for _, h := range hints(groups, theme.ASCII) {
		entries = append(entries, h.draw(theme))
	}
	const kept = 2
	for len(entries) > kept && 1+text.Width(strings.Join(entries, "  ")) > width {
		entries = slices.Delete(entries, len(entries)-kept-1, len(entries)-kept)
	}
	return text.Cut(" "+strings.Join(entries, "  "), width)
}

// help lists the keys that work where the user is, the nearest first.
func help(groups []keys.Group) dialog.Dialog {
	return &dialog.Page{
		Title:   "Keys",
		Actions: []keys.Binding{keys.Bind("?", "close", func() {})},
		Body: func(theme *look.Theme, width int) []string {
			column := min(18, width/3)
			var lines []string
			for _, group := range groups {
				lines = append(lines, "", theme.Strong.Render(group.Title))
				for _, b := range group.Bindings {
					labels := b.Labels(theme.ASCII)
					label := theme.Key.Render(text.FirstFit(column, strings.Join(labels, " "), labels[0]))
					for _, line := range text.Wrap(b.Help, width-column-2) {
						lines, label = append(lines, text.Right(label, column)+"  "+line), ""
					}
				}
			}
			return lines[1:]
		},
	}
}
