// Package roads holds a travel table while it is read, and checks that it has the drives that a day needs.
package roads

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/model"
)

// None is the least of the numbers, such as 99999 and 2147483647, that are typed for "no road".
const None = 99_999

// Table is a travel table while it is read.
type Table struct {
	report.Spot
	budget *limits.Budget
	// begun marks the sites from which a drive has been set.
	begun  []bool
	sites  int
	matrix *model.Matrix
	stated []Parts
	// timed is set once any drive has minutes.
	timed bool
}

// Parts says what is known of one drive.
type Parts uint8

// The parts of a drive.
const (
	Minutes Parts = 1 << iota
	Km
)

// New is a table for n sites, with no drive set.
func New(at report.Spot, n int, budget *limits.Budget) *Table {
	budget.Take(2 * int64(n*n)) // for stated, and for CheckDrives
	return &Table{Spot: at, budget: budget, begun: make([]bool, n), sites: n, matrix: model.NewMatrix(n), stated: make([]Parts, n*n)}
}

// Matrix is the day's travel, once Finish has been called.
func (r *Table) Matrix() *model.Matrix { return r.matrix }

// IsTimed reports whether any drive was given in minutes.
func (r *Table) IsTimed() bool { return r.timed }

func (r *Table) parts(from, to model.SiteRef) *Parts { return &r.stated[int(from)*r.sites+int(to)] }

// Set records one part of a drive, and reports whether that agrees with what was stated before.
func (r *Table) Set(from, to model.SiteRef, part Parts, amount float64) bool {
	old, known := r.matrix.Leg(from, to), r.parts(from, to)
	leg := old
	if part == Minutes {
		leg.Minutes, r.timed = model.Minutes(amount), true
	} else {
		leg.Km = model.Km(amount)
	}
	if *known&part != 0 {
		return leg == old
	}
	if !r.begun[from] {
		r.begun[from] = true
		r.budget.TakeDrives(r.sites)
	}
	*known |= part
	r.matrix.Set(from, to, leg)
	return true
}

// Finish lets a drive given one way serve both, and times the drives of a table without minutes.
func (r *Table) Finish(speedKmh float64) {
	for from := range model.SiteRef(r.sites) {
		r.budget.Turn.Tick()
		for to := range model.SiteRef(r.sites) {
			if *r.parts(from, to)&Minutes == 0 && *r.parts(to, from)&Minutes != 0 {
				back := r.matrix.Leg(to, from)
				r.Set(from, to, Minutes, float64(back.Minutes))
			}
			if back := r.matrix.Leg(to, from); *r.parts(to, from)&Km != 0 && back.Km < None {
				r.Set(from, to, Km, float64(back.Km))
			}
		}
	}
	for from := range model.SiteRef(r.sites) {
		r.budget.Turn.Tick()
		for to := range model.SiteRef(r.sites) {
			leg, known := r.matrix.Leg(from, to), r.parts(from, to)
			if !r.timed && *known&Km != 0 {
				leg.Minutes, *known = model.Minutes(float64(leg.Km)*60/speedKmh), *known|Minutes
			}
			if leg.Km >= None || !leg.Minutes.Finite() {
				leg = model.Leg{Minutes: model.Never}
			}
			r.matrix.Set(from, to, leg)
		}
	}
}

// LacksKm reports whether some drive has a time but no distance.
func (r *Table) LacksKm() bool {
	for i, known := range r.stated {
		if i%(1<<16) == 0 {
			r.budget.Turn.Tick()
		}
		if from, to := model.SiteRef(i/r.sites),
			model.SiteRef(i%r.sites); known == Minutes && from != to && r.matrix.Leg(from, to).Minutes.Finite() {
			return true
		}
	}
	return false
}
