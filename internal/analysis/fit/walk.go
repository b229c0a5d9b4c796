package fit

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// origin is where a walk sets out. A walk backwards leads from a truck's end, with its times negated.
type origin struct {
	site model.SiteRef
	at   model.Minutes
	// A timed walk keeps the orders' outlines. Any other adds up driving alone, without traffic.
	timed, backwards bool
}

// walk holds the quickest ways between a garage and every site, by way of any orders and trailer yards.
type walk struct {
	reached []model.Minutes
	// from is the site at which the truck was last free, and by the order that left it free at a site.
	from []model.SiteRef
	by   []int
	// begun is the site at which that order was taken on.
	begun []model.SiteRef
}

// walkFrom is Dijkstra's method, on the sites at which a truck is free to go on.
func (r *Reach) walkFrom(o origin) *walk {
	if w, known := r.walks[o]; known {
		return w
	}
	sites := len(r.day.Sites)
	nowhere := slices.Repeat([]model.SiteRef{model.NoSite}, sites)
	free, settled := slices.Repeat([]model.Minutes{model.Never}, sites), make([]bool, sites)
	w := &walk{slices.Clone(free), slices.Clone(nowhere), slices.Repeat([]int{model.NoOrder}, sites), nowhere}
	r.walks[o] = w
	passages := r.passages(o)
	for at, now, left := o.site, o.at, model.NoSite; now < model.Never; {
		for site := range model.SiteRef(sites) {
			drive := r.driveOf(o, at, site)
			if !drive.Finite() || now+drive >= w.reached[site] {
				continue
			}
			w.reached[site], w.from[site] = now+drive, left
			for _, p := range passages[site] {
				if done := p.Leave(now + drive); now+drive <= p.Latest+margin && done < free[p.to] && !settled[p.to] {
					free[p.to], w.by[p.to], w.begun[p.to] = done, p.order, site
				}
			}
		}
		now = model.Never
		for site := range model.SiteRef(sites) {
			if !settled[site] && free[site] < now {
				at, now, left = site, free[site], site
			}
		}
		if now < model.Never {
			settled[at] = true
		}
	}
	return w
}

func (r *Reach) driveOf(o origin, from, to model.SiteRef) model.Minutes {
	if o.backwards {
		from, to = to, from
	}
	if o.timed {
		return r.replayer.Quickest(r.day.Drive(from, to).Minutes)
	}
	return r.day.Drive(from, to).Minutes
}

// passage is an order, or a call at a yard, that leaves the truck free at some site.
type passage struct {
	model.Outline
	order int
	to    model.SiteRef
}

// passages lists them by the site at which the walk takes them on.
func (r *Reach) passages(o origin) [][]passage {
	all := make([][]passage, len(r.day.Sites))
	anyTime := model.Outline{Earliest: -model.Never, Latest: model.Never}
	for _, yard := range r.day.Yards() {
		all[yard] = append(all[yard], passage{anyTime, model.NoOrder, yard})
	}
	for index := range r.day.Orders {
		order := &r.day.Orders[index]
		from, to, outline := order.FirstSite(), order.Drop.Site, anyTime
		outline.Length = r.day.Loaded(order).Minutes
		if order.Pin.Outsourced() || !outline.Length.Finite() {
			continue
		}
		if o.timed {
			outline = r.replayer.Outline(order, r.day.Lateness.Limit)
		}
		if o.backwards {
			from, to = to, from
			outline.Earliest, outline.Latest = -outline.Latest-outline.Length, -outline.Earliest-outline.Length
		}
		all[from] = append(all[from], passage{outline, index, to})
	}
	return all
}

// ordersTo lists the orders on the way to a site, the nearest to it first. Without a walk, the way is direct.
func (w *walk) ordersTo(site model.SiteRef) (orders []int) {
	if w == nil {
		return nil
	}
	for at, steps := w.from[site], 0; at != model.NoSite && steps < len(w.from); at, steps = w.from[w.begun[at]], steps+1 {
		if w.by[at] != model.NoOrder {
			orders = append(orders, w.by[at])
		}
	}
	return orders
}
