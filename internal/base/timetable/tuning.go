package timetable

// These bound the work of one step, under limits that call for breaks without end. Real days stay far below them.
const (
	mostPieces = 96
	mostRests  = 5000
)

// These steer the timing of trips that wait for one another.
const (
	// A link is given up once it has held a trip back mostDelays times, or has made all begin again mostRestarts times.
	mostDelays   = 60
	mostRestarts = 4
	// dueResolution is how closely the last workable time of a link is sought, in minutes.
	dueResolution = 1.0 / 64

	// The search for cheaper tables goes through all trips up to economyRounds times, and ignores a fall in cost below leastSaving.
	economyRounds = 3
	leastSaving   = 1e-6
	// It tries up to mostShiftTries shifts of a trip, down to shortestShift minutes. Other trips give way in up to mostMoves moves.
	mostShiftTries = 40
	shortestShift  = 1.0 / 16
	mostMoves      = 12
)
