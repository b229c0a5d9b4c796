package rules

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// forecastView stands in for the ranking, which the forecast rule does not have.
func (p *Pane) forecastView(width int) []string {
	theme, day := p.s.Theme, p.s.Day()
	title := " " + theme.Strong.Render("Rule "+settings.ForecastRule)
	lines := append([]string{title}, widget.Paragraph(settings.AboutForecast+".", width, theme.Muted)...)
	said := "It is weighing what to book."
	if p.s.Fresh {
		var booked []string
		for _, order := range day.Orders {
			if order.Pin.Kind == model.Preselected {
				booked = append(booked, words.Plain(order.ID))
			}
		}
		known, _ := day.AtCutoff()
		said = fmt.Sprintf("It books %d of the %s known at the cut-off", len(booked), words.Count(len(known.Orders), "order"))
		if len(booked) > 0 {
			said += ": " + words.List(booked, 12)
		}
		said += "."
	}
	const help = "It has no classes and no cut. O weighs the day anew, and lists how sure each booking is and what it is expected to save."
	lines = append(append(lines, ""), widget.Paragraph(said, width, theme.Strong)...)
	return append(append(lines, ""), widget.Paragraph(help, width, theme.Muted)...)
}
