package sweep

import (
	"context"
	"math/big"

	"github.com/drayplan/drayplan/model"
)

// HasPremium reports whether booking late costs more on a day. Only then can preselecting save money.
func HasPremium(day *model.Day) bool { return day.Booking.HasCutoff && day.Booking.LatePremium > 0 }

// premiumsOn is the most that booking each order early can save, on a day with nothing preselected.
func premiumsOn(day *model.Day) []model.Money {
	if !HasPremium(day) {
		return nil
	}
	premiums := make([]model.Money, len(day.Orders))
	for i := range day.Orders {
		if order := &day.Orders[i]; day.Booking.Knows(order) {
			premiums[i] = day.OpenMarket(order).Premium
		}
	}
	return premiums
}

func countKnown(day *model.Day) (known int) {
	for i := range day.Orders {
		if day.Booking.Knows(&day.Orders[i]) {
			known++
		}
	}
	return known
}

// dayOf is the day that a job solves. booked are the orders that it chose, if it is Forecast's.
func (s *Sweep) dayOf(ctx context.Context, j *job, booked []string) (*model.Day, error) {
	day, err := j.setting.WithBooked(s.scenario, booked).DayContext(ctx)
	if err == nil {
		day.Booking.Hindsight = j.hindsight
	}
	return day, err
}

// samePrices reports whether any plan that suits both jobs costs the same under both.
func (s *Sweep) samePrices(j, other *job) bool {
	return s.premiums == nil || j.hindsight == other.hindsight && j.preselected.Cmp(other.preselected) == 0
}

// priced is an outcome at a job's own prices, which depend on what it books early. It is nil where
// that cannot beat the job's best.
func (s *Sweep) priced(j *job, o *outcome, objective model.Objective) *outcome {
	if s.samePrices(j, o.job) {
		return o
	}
	priced := *o
	priced.totals.CarrierCost -= s.mostSaved(j, o) + halfCent
	// With named carriers, other early bookings leave other room for the rest, which may save more than their premiums.
	hasLimit := o.job.hindsight || len(j.fleet.day.Carriers) == 0
	if hasLimit && j.best != nil && !priced.beats(j.best, objective) {
		return nil
	}
	day := j.fleet.day.Clone()
	day.Booking.Hindsight = j.hindsight
	for i := range day.Orders {
		if j.preselected.Bit(i) == 1 {
			day.Orders[i].Pin.Kind = model.Preselected
		}
	}
	priced.totals = model.Check(day, o.Plan).Totals
	return &priced
}

// mostSaved is the premiums of the orders that j books early and the outcome's own job did not.
func (s *Sweep) mostSaved(j *job, o *outcome) (sum model.Money) {
	if o.job.hindsight {
		return 0
	}
	decided := new(big.Int).Or(o.served, o.preselected)
	for i, premium := range s.premiums {
		if decided.Bit(i) == 0 && (j.hindsight || j.preselected.Bit(i) == 1) {
			sum += premium
		}
	}
	return sum
}
