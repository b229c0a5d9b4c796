package rules

// The constants of rule margin are shares of the day's own figures, so that they suit any day.
const (
	// maxPartners keeps the work in proportion to the orders.
	maxPartners = 400
	// The matching of drops with pickups is as loose as looseShare of an average order's time.
	looseShare = 0.07
	// tightShare of an average order's time is lost around one that has no freedom in when it starts.
	tightShare = 0.6
	// overheadShare of an average order's time is lost with every order, whatever its length:
	// jobs never fill a shift exactly.
	overheadShare = 0.45
	// These estimates run high, so a fleet is taken to hold packing times the minutes of its shifts.
	packing = 1.65
	// No ranking is the best at every level. This one is made for keeping coreShare of the jobs, as Lee's company does.
	coreShare = 0.4
	// The core and its empty running depend on each other, and are settled in so many turns.
	settlingTurns = 12
)
