package detail

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// ownFields is a paragraph of the user's own cells, or none.
func ownFields(s *session.Session, lead string, fields []model.Field) []string {
	if len(fields) == 0 {
		return nil
	}
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = s.Theme.Muted.Render(words.Plain(field.Header)) + " " + words.Plain(field.Text)
	}
	return []string{lead + strings.Join(texts, " · ")}
}

// siteFields has the address and contacts at each end of an order.
func siteFields(s *session.Session, order *model.Order) (paragraphs []string) {
	day := s.Day()
	for _, site := range slices.Compact([]model.SiteRef{order.FirstSite(), order.Drop.Site}) {
		paragraphs = append(paragraphs, ownFields(s, text.Site(day, site)+": ", day.Own.Sites.Of(day.Sites[site].ID))...)
	}
	return paragraphs
}

// tightStops lists those of a truck, which may be model.NoTruck.
func tightStops(s *session.Session, truck int) []model.Margin {
	if truck == model.NoTruck {
		return nil
	}
	return slices.DeleteFunc(s.Replayer().Margins(s.Result.Schedule, truck), func(m model.Margin) bool { return !m.Tight(s.Day().Buffer) })
}

// tightOrder is a paragraph on an order's tight stops, or none.
func tightOrder(s *session.Session, order int) []string {
	var said []string
	for _, margin := range tightStops(s, s.Result.Schedule.TruckOf[order]) {
		if margin.Order == order {
			said = append(said, words.TightStop(margin))
		}
	}
	if len(said) == 0 {
		return nil
	}
	return []string{s.Theme.Warning.Render("Tight: the " + strings.Join(said, ", the ") + ".")}
}

// tightTruck is empty for a truck without tight stops.
func tightTruck(s *session.Session, truck int) string {
	var said []string
	for _, margin := range tightStops(s, truck) {
		said = append(said, words.Plain(s.Day().Orders[margin.Order].ID)+" by "+margin.Close.Clock()+" ("+words.Minutes(margin.Whole())+")")
	}
	if len(said) == 0 {
		return ""
	}
	return s.Theme.Warning.Render("tight: " + words.List(said, 4))
}
