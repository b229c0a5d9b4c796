package pricing

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// Temperatures, in typical moves: where smoothing begins, can dive, and ends.
	firstTemperature = 0.8
	diveTemperature  = 0.08
	lastTemperature  = 0.022
	// Where recalledShare of the orders have earlier prices, smoothing begins at recalledTemperature.
	recalledShare       = 0.8
	recalledTemperature = 0.133
	stageCooling        = 0.55
	// HurryShare is how much of its budget smoothing may use before it takes no further step, so that a bound can follow.
	HurryShare = 0.75
	// A step of the grid may be worth this many temperatures.
	coarseness = 1.0

	// A stage selects links up to so many times, so many steps apart, until its imbalance is below balanced.
	// One that ends above unbalanced shows that the day's walks are too unlike its routes to go on.
	linkSelections    = 6
	stepsPerSelection = 8
	balanced          = 0.05
	unbalanced        = 0.15
	// Prices for a bound settle to finelyBalanced. A warm stage that ends above retryImbalance is run again.
	finelyBalanced = 0.025
	retryImbalance = 1.5 * balanced
	// So many stages in all may be run again, the first so much warmer.
	retries   = 4
	rewarming = 4.0
	// Where less than busyFleet of the trucks leave, a stage first takes up to holdTries steps to keep that so.
	busyFleet = 0.9
	holdTries = 4
	// Where idle trucks add idleWaste typical moves a route to a bound, prices are tried that are
	// idleOvershoot times as far shifted as should put an end to that.
	idleWaste     = 0.3
	idleOvershoot = 1.1
	// A link that fewer trucks than leastLinkFlow take is inactive; caution lowers that while out of balance.
	leastLinkFlow    = 0.001
	caution          = 20.0
	quietShare       = 0.1
	selectionMoments = 20
	// expectedImbalance is taken for the first selection after prices have been in balance.
	expectedImbalance = 0.15
	// dutySpread is about how much the duties of a soft fleet differ, as a share of their length.
	dutySpread = 0.1

	// The descent: a price moves by at most widestStep temperatures at once, and so many steps are remembered.
	widestStep = 8.0
	leastUsage = 0.05
	remembered = 8
	stiffest   = 10.0
	// Smoothing comes to about so many passes over all arcs of the finest grid, and over its jobs.
	arcPasses = 6.0
	jobPasses = 60.0
	// Where walks can go round in loops, it takes loopEffort times as long.
	loopEffort = 20.0
	// Even the smallest day takes leastEffort.
	leastEffort = 2_000_000

	// Between fixing routes a dive takes diveSteps steps. It fixes those within diveWindow
	// temperatures of the best, each found within diveSearch partial routes.
	diveSteps  = 6
	diveWindow = 4.0
	diveSearch = 1000
	// Past fewItems items the searches get shorter, down to leastDiveSearch. Completions serve for mostStale routes.
	fewItems        = 300
	leastDiveSearch = 100
	mostStale       = 10
	// While a turn still lacks more than manyRoutes, it doubles that window, up to mostWidened times.
	manyRoutes  = 20
	mostWidened = 3
	// A dive that is behind shortens them as far as hastiestDiveSearch.
	hastiestDiveSearch = 30
	// A part takes leastSpare spare orders, and more in proportion to its own.
	leastSpare = 20
	spareShare = 0.5
	spareNoise = 2.0

	// appraiseSteps is how many steps prices take after the orders on offer have changed.
	appraiseSteps = 8
	// Less of an item than leastSupply counts as none.
	leastSupply = 1e-6

	// Prices for the pool: the first temperature, that of later calls, and the last.
	poolTemperature = 1.0
	poolAgain       = 0.2
	poolLast        = 0.04
	poolSteps       = 25
	poolColumns     = 15000
	// A round of GenerateColumns makes many short searches, each blind to a share of the orders.
	growSearches = 60
	growSteps    = 100
	growHidden   = 0.15
	growWindow   = 0.5
)
