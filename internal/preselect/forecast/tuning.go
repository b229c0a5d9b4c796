package forecast

// nearPrecedents is how many of the precedents nearest to a loose end are drawn from.
const nearPrecedents = 16

// These steer the choice by prices.
const (
	mostFutures = 64
	// This share of the budget goes to pricing futures for the first time, and the rest to the rounds of booking.
	firstPricingShare = 0.25
	// Each future must be expected to take no more than dearestShare of the budget.
	dearestShare = 0.15
	// The futures settle for up to mostRounds rounds, of which the first freeShare decide on no order.
	mostRounds = 20
	freeShare  = 0.35
	// stride is how much of an order is booked in one round, where no future has any use for it.
	stride = 0.35
	// At most this much of an undecided order is booked, since a smaller remainder has no steady price.
	mostUndecided = 0.9
)

// These steer the choice by plans.
const (
	// A future's first plan wants about so many iterations for each order, and there are at most mostPlans of them.
	planIterations = 150
	mostPlans      = 16
	// firstPlansShare of the budget goes to planning with nothing booked, and the rest to trying the bookings out.
	firstPlansShare = 0.65
)
