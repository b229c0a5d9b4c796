package engine

import "time"

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
//
// A typical move is the size of a small change in a plan's cost: see moveScale. A round is one ruin and recreate.
// A name that ends in Part is a divisor: one part in so many.
const (
	// Temperatures, in typical moves: the first of a fresh plan, of a good plan, of a polish, and the last.
	hot    = 0.8
	mild   = 0.3
	gentle = 0.15
	cold   = 0.07
	// Repeated coolings start up to hottest times hotter. Routes are recorded for recombining below recordHeat.
	hottest    = 5.0
	recordHeat = 0.4
	// missedShare is how much the prizes that a plan misses add to the size of a typical move.
	missedShare = 0.05
	// The share of a tick's worth with which the annealing rewards free time, at its start and its end.
	slackStart = 0.4
	slackEnd   = 0.1
	// Past fewNodes orders, a hot cooling begins with prizes raised by firstBoost, which fades within boostShare of it.
	firstBoost = 0.5
	boostShare = 0.5
	// Once descentAfter of a cooling has passed, it takes only improvements.
	descentAfter = 0.98

	// Rounds for each node: before pricing, in a brief cooling, and for each pair of nodes in the longest.
	firstRounds   = 15
	briefRounds   = 150
	longestRounds = 30
	// Routes of more than longRoute nodes are not recombined, and start longRouteHeat times hotter.
	longRoute     = 25
	longRouteHeat = 3.5
	// Their brief cooling is cut to one part in longRoutePart.
	longRoutePart = 3
	// A budget of less than leastCycles brief coolings goes to a single cooling.
	leastCycles = 5
	// The shares of the annealing that go to a last warming, and to recombining.
	reheatShare    = 0.2
	recombineShare = 0.08
	// The last warming takes lastCycleShare of what is left. Taking routes into the pool may use poolingShare of a recombination.
	lastCycleShare = 0.9
	poolingShare   = 0.5
	// A brief cooling takes at most one part in firstPart of the budget, or in smallDayPart before a small day is closed.
	firstPart    = 10
	smallDayPart = 5

	// A part holds up to about partNodes nodes and at least partRoutes routes, and lasts for up to
	// epochRounds rounds a node.
	partNodes   = 1200
	partRoutes  = 14
	epochRounds = 20
	// Epochs are shortened to leave room for leastEpochs more, but not below one part in shortestEpochPart.
	leastEpochs       = 10
	shortestEpochPart = 4

	// The prover takes a typical move to be at least this share of what a truck gains.
	leastScale = 0.012
	// Past crowdedNodes nodes it takes a typical move to be smaller.
	crowdedNodes = 3000.0
	// Pins that annealing leaves unmet get this share of the run.
	pinShare = 0.25
	// Making room in a dive's plan for pins takes at most one part in pinRepairPart of a brief cooling.
	pinRepairPart = 4
	// A pin's prize is this many typical moves more than all other prizes together.
	pinMoves = 100
	// Inserting outsourced orders into the first plan gets at most this share.
	firstInsertionShare = 0.04
	// At the end it gets closingWork for each pair of nodes, and at most closingShare.
	closingWork  = 25
	closingShare = 0.08
	// The bound on a day of deliveries gets at most this share.
	toursShare = 0.05
	// A dive is planned for where the budget is affordable times the smoothing before it.
	affordable = 1.8
	// Pricing is tried where its first stage, this share of all smoothing, fits the budget. It gets
	// pricingShare of that, of which cooling may take coolingShare.
	firstStageShare = 0.3
	pricingShare    = 0.85
	coolingShare    = 0.55
	// The prices of the first warmStages stages are too rough to be worth a bound.
	warmStages = 2
	// Trucks are put in as many groups as smoothingShare of the budget allows, and up to mostGroups for diving.
	smoothingShare = 0.2
	mostGroups     = 16
	// A starting plan that is within nearMoves typical moves of the bound, for each route, needs no hasty dive.
	nearMoves = 1.5
	// A dive is not repeated if it ends more than farMoves from it, or with diveLag times the gap of the best plan.
	farMoves = 8.0
	diveLag  = 1.5
	// A better bound may take tightenShare of what is left after the dive.
	tightenShare = 0.3
	// Where that is too little to price every truck as it is, it may take crowdedTightenShare.
	crowdedTightenShare = 0.55
	// It takes up to mostTightenShare where one stage needs that. A dive aims to end within divedShare of the pricing.
	mostTightenShare = 0.8
	divedShare       = 0.9
	// The better bound has as many groups and as fine steps as sharpenShare of its
	// budget allows, and up to finest times finer than a dive's.
	sharpenShare = 0.6
	finest       = 4
	// A small day gains more from annealing and from closing its gap, and gives pricing only this share.
	smallPricingShare = 0.4
	// Below teamRounds of smoothing, a pass is too short to share between cores.
	teamRounds = 1500
	// The try with one more truck gets extraRounds rounds a node, and at most extraShare of the run.
	extraRounds = 30
	extraShare  = 0.02
	// Of that, fillShare goes to the extra truck's own route.
	fillShare = 0.3
	// Smoothing may take patience times the smoothing that was expected, with graceRounds added.
	patience    = 10
	graceRounds = 5 * batch
	// An unlike fleet is put in so many groups for an appraisal.
	appraisingGroups = 2
	// A turn of a dive fixes diveShare of the trucks; dives on parts blur prices by diveNoise.
	diveShare = 0.15
	diveNoise = 0.5
	// A part frees freeLow routes and up to freeMore more, the likelier the more they lose beyond lossFloor.
	freeLow   = 4
	freeMore  = 14
	lossFloor = 0.1
	// It puts its trucks in partGroups groups. Of each kind it takes an idle
	// truck for every routesPerIdle routes, or leastIdle.
	partGroups    = 4
	routesPerIdle = 4
	leastIdle     = 2
	// In a part, an earlier leg earns this share of the prize of a later one that depends on it.
	handedOnPrize = 0.3
	// Workers that dive on parts meet so many times, and polish for a share of each epoch.
	epochs      = 5
	polishShare = 0.15
	// Up to fewNodes orders, the prover tries to close the gap; up to tinyNodes, it needs no better prices first.
	tinyNodes = 10
	fewNodes  = 100

	// settled is the gap at which a search ends: well within the half cent that lets a plan be called optimal.
	settled = 0.002

	// onTimeShare of the time goes to plans without lateness, where some is allowed.
	onTimeShare = 0.35

	// Where serving comes first, an order earns this many of the longest drives from home: while more
	// are sought, and while driving is cut. A truck costs truckShare of that.
	servedPrize  = 20.0
	drivingPrize = 3.0
	truckShare   = 0.15
	// Under served, a late order loses one part in lateOrderPart of its prize,
	// and up to one in latestPart more by how late it is.
	lateOrderPart = 3
	latestPart    = 4
	// Full routes leave little room to move, so cutting the driving starts hotter.
	drivingHeat = 3.5
	// servedScale is a typical move in orders.
	servedScale = 0.15
	// The search for more served orders runs in cycles, each shared between squeezing, annealing and
	// the pool, and the pool's part between growing and packing it.
	serveRounds  = 200
	serveCycles  = 8
	squeezeShare = 0.1
	servePool    = 0.5
	growShare    = 0.6
	// Past squeezeNodes nodes, a squeeze looks at the clock after fewer rounds.
	squeezeNodes = 200
	// Squeezing gets the larger part where at most fewMissing orders are missing, and one more in every fewMissingPer.
	fewMissing    = 2
	fewMissingPer = 20
	// The shares of what is left that go to bounding the orders served, to serving more, and to cutting the driving.
	servedBoundShare = 0.1
	serveShare       = 0.9
	drivingShare     = 0.99
	// Prices that count orders or trucks are smoothed on as many groups as this share of their budget allows.
	countingShare = 0.3
	// Under the travel objective, this share goes to driving and the rest to finishing sooner.
	travelShare = 0.85
	// A try at finishing sooner leaves time for finishTries like it.
	finishTries = 4

	// Under makespan, deadlineShare goes to bringing the deadline forward, at first by one part in firstDeadlineSteps of the day.
	deadlineShare      = 0.75
	firstDeadlineSteps = 8
	// After a failed try, the step is divided by deadlineShrink.
	deadlineShrink = 3
	// A try gets deadlineRounds rounds a node, and leaves time for deadlineTries like it.
	deadlineRounds = 40
	deadlineTries  = 12

	// Breaking ties by cost gets tieRounds rounds, within these shares of the run. What a truck
	// earns then weighs as much as tieWeight typical moves.
	tieRounds     = 4000
	leastTieShare = 0.03
	mostTieShare  = 0.15
	tieWeight     = 0.3
	// In turn, these shares of what is left go to exchanging trucks, to a hot cooling and to a gentle one.
	exchangeShare  = 0.3
	hotTieShare    = 0.4
	gentleTieShare = 0.8

	// The share of the run that may go to taking trucks out of a small fleet.
	fleetShare = 0.3
	// A fleet of largeFleet trucks gets twice that, and none more than mostFleetShare.
	largeFleet     = 100
	mostFleetShare = 0.8
	// A dive for fewer trucks may take fleetDiveShare of that. In it, an order is worth prizeInTrucks trucks.
	fleetDiveShare = 0.9
	prizeInTrucks  = 2.0
	// Up to flowNodes orders, the flow bound on trucks is quick enough to wait for. It may take flowShare of the time.
	flowNodes = 400
	flowShare = 0.1
	// A large fleet sheds trucks in parts of shedRoutes routes, each given shedRounds rounds at first and at most mostShedRounds.
	shedRoutes     = 12
	shedRounds     = 400
	mostShedRounds = 16 * shedRounds
	// That takes at least leastShedParts parts. Their rounds double once less than one in fewShedPer sheds a truck.
	leastShedParts = 4
	fewShedPer     = 4
)

// batch is the number of rounds between looks at the clock and at other users.
const batch = 100

// showEvery is how often a worker shows its best plan. A reproducible run shows plans only where
// its workers meet, because which of two equal plans came first would depend on the clock.
const showEvery = 80 * time.Millisecond

const (
	// A calm search cools many times, for calmRounds rounds a node, from between calmHeat and calmHottest times that.
	calmRounds  = 40
	calmHeat    = 0.6
	calmHottest = 4.0
	// Until afreshShare of it has passed, so many coolings begin at the first plan: the best one has spent its cheap changes.
	afreshChance = 0.4
	afreshShare  = 0.75
)
