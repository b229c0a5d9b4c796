package figures

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// dearestOutsourced fills the lines that the figures leave idle with the orders that carriers charge most for.
func dearestOutsourced(s *session.Session, height int, line func(label, value string) string) []string {
	const heading, leastListed = 2, 2
	schedule := s.Result.Schedule
	if height < heading+leastListed || len(schedule.Outsourced) == 0 {
		return nil
	}
	orders := s.Insights.DearestOutsourced()
	title := "With carriers"
	if len(orders) > height-heading {
		title, orders = "Dearest with carriers", orders[:height-heading]
	}
	lines := []string{"", line(s.Theme.Strong.Render(title), "")}
	for _, order := range orders {
		label := words.Plain(schedule.Day.Orders[order].ID)
		if len(schedule.Day.Carriers) > 0 {
			label += " " + s.Theme.Muted.Render(text.Taker(schedule, order))
		}
		lines = append(lines, line(label, words.Number(schedule.Award(order).Price, text.Decimals(schedule.Cost()))))
	}
	return lines
}
