package figures

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// shares is a table of who takes the outsourced orders, on a day with named carriers.
func shares(s *session.Session, theme *look.Theme, width int) []string {
	all := s.Result.Schedule.Shares()
	if len(all) == 1 {
		return nil
	}
	figure := func(title string) widget.Column {
		return widget.Column{Title: title, Width: max(6, len(title)), Grow: 14, Right: true}
	}
	columns := []widget.Column{{Title: "carrier", Width: 12, Grow: 20}, figure("orders"), figure("limit"), figure("cost"), figure("+1 saves")}
	if s.Baseline != nil {
		columns = append(columns, figure("baseline"))
	}
	layout := widget.NewTable(width, columns...)
	lines := []string{layout.Header(theme)}
	for _, share := range all {
		limit, saves, before := "", "", ""
		if share.MaxOrders != model.NoOrderLimit {
			limit = strconv.Itoa(share.MaxOrders)
		}
		if saving := s.Result.Schedule.OneMore(share.Carrier); words.Round(saving, 2) > 0 {
			saves = words.Money(saving)
		}
		if s.Baseline != nil {
			before = strconv.Itoa(ordersOf(s.Baseline.Schedule, share.Carrier))
		}
		name := cmp.Or(words.Plain(share.Carrier), "open market")
		lines = append(lines, layout.Row(theme, false, name, strconv.Itoa(share.Orders), limit, words.Money(share.Cost), saves, before))
	}
	return append(lines, "")
}

func ordersOf(schedule *model.Schedule, carrier string) int {
	shares := schedule.Shares()
	if at := slices.IndexFunc(shares, func(share model.Share) bool { return share.Carrier == carrier }); at >= 0 {
		return shares[at].Orders
	}
	return 0
}
