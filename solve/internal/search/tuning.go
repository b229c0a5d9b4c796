package search

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// A node's neighbours, and how much waiting and lateness count beside driving in finding them.
	neighbourCount = 48
	waitWeight     = 0.02
	lateWeight     = 0.2

	// A ruin removes about meanRemoved nodes, in strings that now and then spare their middle.
	meanRemoved   = 8.0
	longestString = 10.0
	splitChance   = 0.5
	// The number of strings is drawn from a range of at least this length, so that long routes too may lose two.
	leastStrings = 1.5

	// How often a round exchanges tails, changes a route's truck, opens a route or closes one.
	tailChance  = 0.3
	truckChance = 0.02
	openChance  = 0.05
	closeChance = 0.015
	// An exchange of tails draws up to tailDraws neighbours, and takes the first with which the two routes run late by at
	// most tailOverrun times the seed's duration. At each joint it removes a stop with jointCutChance.
	tailDraws      = 6
	tailOverrun    = 2
	jointCutChance = 0.5
	// Where trucks differ in size, this share of the rounds plans up to mostDissolved routes anew around a truck of any size.
	mergeChance   = 0.06
	mostDissolved = 3

	// Outsourced nodes join a round in waves: spareCount at first, then waveCount for each that got in.
	spareCount = 16
	waveCount  = 6
	// Finding one may take spareDraws draws. A round has plainWaves waves, or openWaves if it opens a route.
	spareDraws = 3
	plainWaves = 2
	openWaves  = 8
	// How often the unassigned list is sorted by noisy earnings per tick, and with the removed nodes first.
	rateChance  = 0.3
	rateNoise   = 0.3
	firstChance = 0.25
	// In those earnings, a node takes this much longer than its own duration.
	typicalLinkMinutes = 10
	// Insertion prices a tick at up to this share of its worth.
	steering = 0.9
	// In boldChance of the rounds, a node may cost up to boldest prizes more than its own.
	boldChance = 0.2
	boldest    = 2
	// Insertion overlooks about one gap in blinkEvery.
	blinkEvery = 100
	// How often a round moves a handover of a route that it cut, and how many places it tries for a node that seemed to fit.
	shiftChance = 0.15
	mostTries   = 3
	// A new handover time is drawn up to so many times, from a range of at most widestHandover minutes.
	handoverDraws  = 2
	widestHandover = 12 * 60

	// With more than fewSlots trucks, a node tries only the routes of its nearest neighbours.
	fewSlots   = 12
	nearRoutes = 16

	// How often a round of Squeeze starts at an outsourced node, and exchanges tails.
	nearAbsent   = 0.3
	squeezeTails = 0.2
	// So many outsourced nodes join such a round.
	squeezeAtOnce = 30

	// InsertOutsourced gives up at most longestSwap stops for one. Where only a trial tells whether a node fits, it
	// tries up to mostSwapTrials further ones, and counts each as trialWork looks at a node.
	longestSwap    = 3
	mostSwapTrials = 9
	trialWork      = 300

	// How often a round of a calm search starts at a node that has changed hands, and restores a route that
	// was given out: on its own truck, or else whole on another.
	unsettledChance = 0.5
	restoreChance   = 0.2
	homeChance      = 0.6
	wholeChance     = 0.25

	// The routes of a round are recorded if it is within so many temperatures of the current plan.
	recordWindow = 5.0
	logSize      = 1 << 16
)

// handoverRoundings lists the multiples of minutes to which a handover is rounded, in order of preference.
var handoverRoundings = [...]float64{20, 5, 1}

// sortKeys lists each key as often as it is to be drawn.
var sortKeys = [...]sortKey{
	atRandom, atRandom, atRandom, atRandom, largestFirst, largestFirst, tightestFirst, tightestFirst, farthestFirst,
	earliestFirst, latestFirst,
}
