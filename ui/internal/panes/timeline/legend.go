package timeline

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// sign is an entry of the legend, with its name in three lengths.
type sign struct {
	glyph rune
	style look.Style
	names [3]string
}

// signs are those that the day can show. The last are the first to give way: their rows name them too.
func (p *Pane) signs() []sign {
	s, theme, day := p.session, p.session.Theme, p.session.Day()
	signs := []sign{
		{look.Loaded, theme.Loaded[0], [3]string{"loaded", "loaded", "load"}},
		{look.Empty, theme.Empty, [3]string{"empty", "empty", "empty"}},
		{look.Handling, theme.Handling, [3]string{"handling", "handling", "stop"}},
		{look.Waiting, theme.Waiting, [3]string{"waiting", "wait", "wait"}},
	}
	if p.drawn.crowded {
		signs = []sign{{look.Block, theme.Loaded[0], [3]string{"an order", "order", "order"}}, signs[1], signs[3]}
	}
	add := func(shown bool, glyph rune, style look.Style, long, short string) {
		if shown {
			signs = append(signs, sign{glyph, style, [3]string{long, short, short}})
		}
	}
	_, timed := p.now()
	add(timed, look.Now, theme.Key, "now", "now")
	add(s.Insights.Stressed(), look.Fragile, theme.Bad, "fragile", "fragile")
	add(slices.ContainsFunc(day.Trucks, func(t model.Truck) bool { return t.Hours.HasBreaks() }), look.Break, theme.Break, "break", "break")
	add(len(day.Yards()) > 0, look.Swap, theme.Swap, "trailer swap", "swap")
	add(slices.ContainsFunc(day.Traffic, func(r model.Rush) bool { return r.Percent > 100 }), look.Rush, theme.Warning, "rush hour", "rush")
	add(len(s.Partners(s.Selection.Order())) > 0, look.Linked, theme.Partner, "linked leg", "leg")
	add(day.Traffic.Fastest() < 1, look.Clear, theme.Good, "clear roads", "clear")
	add(len(p.scale(1).midnights()) > 0, look.Midnight, theme.Border, "midnight", "midnight")
	return signs
}

// Caption implements pane.Selector.
func (p *Pane) Caption(width int) string {
	const edges = 2
	signs := p.signs()
	legend := func(signs []sign, length int, gap string) string {
		entries := make([]string, len(signs))
		for i, sign := range signs {
			entries[i] = sign.style.Render(string(sign.glyph)) + " " + p.session.Theme.Muted.Render(sign.names[length])
		}
		return strings.Join(entries, gap)
	}
	legends := []string{legend(signs, 0, "  "), legend(signs, 1, "  "), legend(signs, 1, " ")}
	for shown := len(signs); shown > 0; shown-- {
		legends = append(legends, legend(signs[:shown], 2, " "))
	}
	return text.FirstFit(width-edges, legends...)
}
