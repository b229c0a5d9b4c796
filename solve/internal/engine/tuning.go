package engine

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// Temperatures, in typical moves: the first of a fresh plan, of a good plan, and the last.
	hot  = 1.0
	mild = 0.4
	cold = 0.1
	// missedShare is how much the prizes that a plan misses add to the size of a typical move.
	missedShare = 0.05
	// The share of a tick's worth that guides the annealing, at its start and its end.
	guideStart = 0.4
	guideEnd   = 0.1

	// A part holds up to about partNodes nodes and at least partRoutes routes, and lasts for up to
	// epochRounds rounds a node.
	partNodes   = 1200
	partRoutes  = 14
	epochRounds = 20

	// Where serving comes first, an order earns this many of the longest drives from home.
	servedPrize = 4.0
	servedWorth = 1.0
	truckShare = 0.15
	// The share of the search for more served orders that squeezes instead of annealing.
	squeezeShare = 0.5
	// The share of the run that may go to taking trucks out.
	fleetShare = 0.55
	briefRounds = 150
	longestRounds = 30
	hottest = 10.0
	firstRounds = 15
	gentle = 0.15
	diveShare = 0.15
	diveNoise = 0.5
	freeLow = 3
	freeMore = 6
	polishShare = 0.1
	recombineShare = 0.05
	epochs = 5
	trace = 0
	affordable = 1.8
	fewNodes = 100
	servedScale = 0.15
)
