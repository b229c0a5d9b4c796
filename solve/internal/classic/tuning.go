package classic

// The papers' own parameters are settings: see Parameters. These are the choices that the papers leave open.
const (
	// Where lateness is allowed, the plan without it gets this share of the time.
	onTimeShare = 0.5
	// A method's main phase gets this share of the time that is left, so that its closing phase has some.
	mainPhaseShare = 0.75
	// A method that adds one truck after another gets this share, before first fit fills the other trucks.
	truckByTruckShare = 0.85
	// Jang's bound on the number of trucks gets this share.
	flowBoundShare = 0.5

	// maxRefusals ends a temperature at which hardly any move is accepted. Koo's S2 would go on for ever.
	maxRefusals = 200
	// pageSize is the length of the pages in which route 0, the carriers', is kept. A move then changes
	// only one page, and what is known about the others still holds.
	pageSize = 32
	// workPerYield is about a millisecond of trial moves.
	workPerYield = 1 << 15
)
