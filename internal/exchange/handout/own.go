package handout

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
)

func (r Report) siteID(site model.SiteRef) string {
	if site == model.NoSite {
		return ""
	}
	return r.day().Sites[site].ID
}

// siteLine is a site's address and contacts after its name, or empty where it has none.
func (r Report) siteLine(v views, site model.SiteRef) string {
	if fields := v.sites.of(r.siteID(site)); len(fields) > 0 {
		return r.site(site) + " - " + words.Fields(fields)
	}
	return ""
}

// ownFields has a field for each own column of an order and of its two sites, empty or not.
func (r Report) ownFields(v views, order *model.Order) []model.Field {
	return slices.Concat(v.orders.row(order.ID), r.siteFields(v, "from_", order.Pickup.Site), r.siteFields(v, "to_", order.Drop.Site))
}

func (r Report) siteFields(v views, prefix string, site model.SiteRef) []model.Field {
	fields := v.sites.row(r.siteID(site))
	for i := range fields {
		fields[i].Header = prefix + fields[i].Header
	}
	return fields
}

// withOwnColumns widens a table that has a row for each of some orders.
func (r Report) withOwnColumns(t table, v views, orders []int) table {
	return t.widened(r.turn, func(row int) []model.Field { return r.ownFields(v, &r.day().Orders[orders[row]]) })
}

// widened has more columns, the same for every row. A header that the table has already is marked as the user's.
func (t table) widened(turn *turns.Turn, fields func(row int) []model.Field) table {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range turns.Each(turn, t.Rows) {
		t.Rows[i] = slices.Clip(row)
		for _, field := range fields(i) {
			t.Rows[i] = append(t.Rows[i], text(field.Text))
			if i > 0 {
				continue
			}
			head := words.Plain(field.Header)
			for slices.ContainsFunc(t.Head, func(other string) bool { return strings.EqualFold(other, head) }) {
				head = "your_" + head
			}
			t.Head = append(slices.Clip(t.Head), head)
		}
	}
	return t
}

// forTheOffice lists the user's own cells that sheets leave out.
func (r Report) forTheOffice() table {
	t, v, day := table{Head: []string{"Of", "Your columns"}}, r.viewsFor(revisions.Carrier), r.day()
	add := func(name string, fields []model.Field) {
		r.turn.Tick()
		if len(fields) > 0 {
			t.add(text(name), text(words.Fields(fields)))
		}
	}
	for i := range day.Orders {
		add(day.Orders[i].ID, v.orders.withheld(day.Orders[i].ID))
	}
	for _, site := range day.Sites {
		add(site.Label(), v.sites.withheld(site.ID))
	}
	for _, route := range r.usedRoutes() {
		add(r.truckID(route), v.trucks.withheld(day.Trucks[route.Truck].Row))
	}
	return t
}

// columnsJSON is nil for no fields.
func columnsJSON(fields []model.Field) map[string]string {
	if len(fields) == 0 {
		return nil
	}
	columns := make(map[string]string, len(fields))
	for _, field := range fields {
		columns[field.Header] = field.Text
	}
	return columns
}

// ownJSON is an order's own columns. It names the order's sites where those have some too.
type ownJSON struct {
	From    string            `json:"from,omitempty"`
	To      string            `json:"to,omitempty"`
	Columns map[string]string `json:"columns,omitempty"`
}

func (r Report) ownAsJSON(index int) ownJSON {
	order, own := &r.day().Orders[index], r.day().Own
	out := ownJSON{Columns: columnsJSON(own.Orders.Of(order.ID))}
	if own.Sites != nil {
		out.From, out.To = r.siteID(order.Pickup.Site), r.siteID(order.Drop.Site)
	}
	return out
}

type siteJSON struct {
	ID      string            `json:"id"`
	Name    string            `json:"name,omitempty"`
	Columns map[string]string `json:"columns,omitempty"`
}

func (r Report) sitesAsJSON() (all []siteJSON) {
	for _, site := range r.day().Sites {
		if fields := r.day().Own.Sites.Of(site.ID); len(fields) > 0 {
			all = append(all, siteJSON{site.ID, site.Name, columnsJSON(fields)})
		}
	}
	return all
}
