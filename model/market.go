package model

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/allot"
)

// Market is what the open market and each named carrier ask for a day's orders. It is immutable.
type Market struct {
	day *Day
	// Room is how many orders each of the day's carriers can take, beyond those promised or pinned to it.
	Room []int
	// prices has a row for each order: the open market's, then each carrier's, infinite where it does not take it.
	prices [][]float64
	// settled are the terms of the orders whose carrier is no longer a choice. Their rows hold only that price.
	settled map[int]Award
}

// Market gathers the quotes. Promises take their carriers' room first, even beyond the limit. Pins to
// a carrier come next, in the sequence of the orders; one that cannot be met leaves the choice open.
func (d *Day) Market() *Market {
	m := &Market{day: d, prices: make([][]float64, len(d.Orders)), settled: map[int]Award{}}
	for _, carrier := range d.Carriers {
		m.Room = append(m.Room, carrier.MaxOrders)
	}
	for i := range d.Orders {
		if order := &d.Orders[i]; order.Agreed.Made {
			m.settle(i, d.agreed(order))
		}
	}
	for i := range d.Orders {
		order := &d.Orders[i]
		carrier := d.CarrierNamed(order.Pin.Carrier)
		if order.Agreed.Made || !order.Pin.Outsourced() || carrier < 0 || m.Room[carrier] <= 0 {
			continue
		}
		if quote, takes := d.Quote(&d.Carriers[carrier], order); takes {
			m.settle(i, quote)
		}
	}
	width := 1 + len(d.Carriers)
	all := slices.Repeat([]float64{math.Inf(1)}, width*len(d.Orders))
	for i := range d.Orders {
		m.prices[i] = all[i*width : (i+1)*width]
		m.fillPrices(i)
	}
	return m
}

func (m *Market) settle(order int, terms Award) {
	m.settled[order] = terms
	if carrier := m.day.CarrierNamed(terms.Carrier); carrier >= 0 {
		m.Room[carrier] = max(0, m.Room[carrier]-1)
	}
}

func (m *Market) fillPrices(index int) {
	day, order, row := m.day, &m.day.Orders[index], m.prices[index]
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
	// Scarcity is what one more place with each of the day's carriers would save, for the same routes.
	Scarcity []Money
}

// Allot shares out the orders, given as places in the day.
func (m *Market) Allot(outsourced []int) *Allotment {
	prices := make([][]float64, len(outsourced))
	for k, order := range outsourced {
		prices[k] = m.prices[order]
	}
	takers, scarcity := allot.Cheapest(prices, append([]int{len(outsourced)}, m.Room...))
	a := &Allotment{Awards: make([]Award, len(m.prices)), Worths: make([]Money, len(m.prices))}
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
