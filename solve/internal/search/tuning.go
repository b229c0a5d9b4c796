package search

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// A node's neighbours, and how much waiting and lateness count beside driving in finding them.
	neighbourCount = 64
	waitWeight     = 0.2
	lateWeight     = 1.0

	// A ruin removes about meanRemoved nodes, in strings that now and then spare their middle.
	meanRemoved   = 7.0
	longestString = 7.0
	splitChance   = 0.5

	// How often a round is one of the other moves.
	tailChance  = 0.3
	truckChance = 0.02
	openChance  = 0.02
	closeChance = 0.005

	// Outsourced nodes that join a round.
	spareCount = 12
	// How often the pool is sorted by noisy earnings per tick, and with the removed nodes first.
	rateChance  = 0.5
	rateNoise   = 0.3
	firstChance = 0.1
	// Insertion prices a tick at up to this share of its worth.
	steering   = 0.9
	boldChance = 0.2
	blinkEvery = 100

	// With more than fewSlots trucks, a node tries only the routes of its nearest neighbours.
	fewSlots   = 24
	nearRoutes = 20

	// How often a round of Squeeze starts at an outsourced node, and exchanges tails.
	nearAbsent   = 0.5
	squeezeTails = 0.1
	sideways     = 0.0
)
