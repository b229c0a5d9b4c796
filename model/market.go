package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/allot"
)

// Market is what the open market and each named carrier ask for a day's orders. It is immutable.
type Market struct {
	day *Day
	// Room is how many orders each of the day's carriers can take, beyond those whose terms are settled.
	Room []int
	// prices has a row for each order: the open market's, then each carrier's, infinite where it does not take it.
	prices [][]float64
	// settled are the terms of the orders whose carrier is no longer a choice. Their rows hold only that price.
	settled map[int]Award
}

// Market gathers the quotes. Promises take their carriers' room first, even beyond the limit. Pins to
// a carrier come next, in the sequence of the orders; one that cannot be met leaves the choice open.
// Orders that are booked early against a premium get their carriers before any order that came in after the cut-off.
func (d *Day) Market() *Market {
	m := &Market{day: d, prices: make([][]float64, len(d.Orders)), settled: map[int]Award{}}
	for _, carrier := range d.Carriers {
		m.Room = append(m.Room, carrier.MaxOrders)
	}
	width := 1 + len(d.Carriers)
	all := make([]float64, width*len(d.Orders))
	for i := range d.Orders {
		m.prices[i] = all[i*width : (i+1)*width]
		if order := &d.Orders[i]; order.Agreed.Made {
			m.settle(i, d.agreed(order))
		}
	}
	if d.Booking.CallsEarly() {
		m.settlePins(d.Booking.Knows)
		m.settleEarly()
	}
	m.settlePins(func(*Order) bool { return true })
	for i := range d.Orders {
		m.fillPrices(i)
	}
	return m
}

func (m *Market) settlePins(among func(*Order) bool) {
	for i := range m.day.Orders {
		order := &m.day.Orders[i]
		if order.Pin.Carrier == "" || !m.awaitsCarrier(i) || !among(order) {
			continue
		}
		carrier := m.day.CarrierNamed(order.Pin.Carrier)
		if carrier < 0 || m.Room[carrier] <= 0 {
			continue
		}
		if quote, takes := m.day.Quote(&m.day.Carriers[carrier], order); takes {
			m.settle(i, quote)
		}
	}
}

// settleEarly shares out the orders that are booked at the cut-off among themselves, since nothing else is decided by then.
func (m *Market) settleEarly() {
	var early []int
	for i := range m.day.Orders {
		if m.awaitsCarrier(i) && m.day.Booking.Knows(&m.day.Orders[i]) {
			early = append(early, i)
			m.fillPrices(i)
		}
	}
	// Ties must not hang on the sequence of the rows.
	slices.SortFunc(early, func(a, b int) int { return cmp.Compare(m.day.Orders[a].ID, m.day.Orders[b].ID) })
	takers, _ := m.share(early)
	for k, order := range early {
		m.settle(order, m.terms(order, takers[k]-1))
	}
}

// awaitsCarrier reports whether an order must go out, and has no terms yet.
func (m *Market) awaitsCarrier(order int) bool {
	if !m.day.Orders[order].Pin.Outsourced() {
		return false
	}
	_, settled := m.settled[order]
	return !settled
}

func (m *Market) settle(order int, terms Award) {
	m.settled[order] = terms
	if carrier := m.day.CarrierNamed(terms.Carrier); carrier >= 0 {
		m.Room[carrier] = max(0, m.Room[carrier]-1)
	}
}

func (m *Market) fillPrices(index int) {
	day, order, row := m.day, &m.day.Orders[index], m.prices[index]
	for column := range row {
		row[column] = math.Inf(1)
	}
	if terms, settled := m.settled[index]; settled {
		row[0] = float64(terms.Price)
		return
	}
	row[0] = float64(day.OpenMarket(order).Price)
	for c := range day.Carriers {
		if quote, takes := day.Quote(&day.Carriers[c], order); takes && m.Room[c] > 0 {
			row[1+c] = float64(quote.Price)
		}
	}
}

// Cheapest is the least that an order costs to send out where a place with each carrier costs its scarcity
// on top, and that carrier's place in the day's. It is -1 for the open market, and for settled terms.
func (m *Market) Cheapest(order int, scarcity []Money) (cost Money, carrier int) {
	row := m.prices[order]
	cost, carrier = Money(row[0]), -1
	for c, price := range row[1:] {
		if with := Money(price) + scarcity[c]; with < cost {
			cost, carrier = with, c
		}
	}
	return cost, carrier
}

// Allotment is the cheapest way to share a plan's outsourced orders among the carriers.
type Allotment struct {
	// Awards and Worths have an entry for each of the day's orders. Schedule's methods explain them.
	Awards []Award
	Worths []Money
	// Scarcity is what one more place with each of the day's carriers would save on the orders whose terms are not settled.
	// It is zero for a carrier that has no room for any of them.
	Scarcity []Money
	// anySettled says that Scarcity leaves some orders out.
	anySettled bool
}

// share gives each order a column of its prices, so that the open market is the first taker.
func (m *Market) share(orders []int) (takers []int, scarcity []float64) {
	prices := make([][]float64, len(orders))
	for k, order := range orders {
		prices[k] = m.prices[order]
	}
	return allot.Cheapest(prices, append([]int{len(orders)}, m.Room...))
}

// Allot shares out the orders, given as places in the day.
func (m *Market) Allot(outsourced []int) *Allotment {
	takers, scarcity := m.share(outsourced)
	a := &Allotment{Awards: make([]Award, len(m.prices)), Worths: make([]Money, len(m.prices)), anySettled: len(m.settled) > 0}
	for _, saving := range scarcity[1:] {
		a.Scarcity = append(a.Scarcity, Money(saving))
	}
	carriers := make([]int, len(m.prices))
	for order := range m.prices {
		a.Worths[order], carriers[order] = m.Cheapest(order, a.Scarcity)
	}
	for k, order := range outsourced {
		carriers[order] = takers[k] - 1
	}
	for order, carrier := range carriers {
		a.Awards[order] = m.terms(order, carrier)
	}
	return a
}

func (m *Market) terms(order, carrier int) Award {
	if terms, settled := m.settled[order]; settled {
		return terms
	}
	if carrier < 0 {
		return m.day.OpenMarket(&m.day.Orders[order])
	}
	quote, _ := m.day.Quote(&m.day.Carriers[carrier], &m.day.Orders[order])
	return quote
}
