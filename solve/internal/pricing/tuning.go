package pricing

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// Temperatures, as multiples of Pricer.scale: where smoothing begins, can dive, and ends.
	firstTemperature = 0.8
	diveTemperature  = 0.08
	lastTemperature  = 0.022
	// Where recalledShare of the orders have earlier prices, smoothing begins at recalledTemperature.
	recalledShare       = 0.8
	recalledTemperature = 0.133
	// Each stage has this share of the temperature of the one before.
	stageCooling = 0.55
	// HurryShare is how much of its budget smoothing may use before it takes no further step, so that a bound can follow.
	HurryShare = 0.75
	// What a truck gains in one step of a coarse axis may be up to this many times the temperature.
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
	// A very large fleet takes the centres of its groups from a sample of about so many families.
	mostCentres = 150
	// Where less than busyFleet of the trucks leave, a stage first takes up to holdTries steps to keep that so.
	busyFleet = 0.9
	holdTries = 4
	// Where idle trucks weaken a bound by more than idleWaste typical moves for each route, all prices are
	// shifted. The shift is idleOvershoot times the estimate of what would remove that.
	idleWaste     = 0.3
	idleOvershoot = 1.1
	// A link that fewer trucks than leastLinkFlow take is inactive; caution lowers that while out of balance.
	leastLinkFlow = 0.001
	caution       = 20.0
	// Links are not measured at hours when less than quietShare of that flow leaves their exit.
	quietShare = 0.1
	// The best link from each exit at so many moments of the shift stays active in any case.
	selectionMoments = 20
	// A forward pass skips the exits at which less than this share of the trucks is.
	negligibleFlow = 1e-7
	// expectedImbalance is taken for the first selection after prices have been in balance.
	expectedImbalance = 0.15
	// dutySpread is about how much the duties of a soft fleet differ, as a share of their length.
	dutySpread = 0.1

	// The descent: a price moves by at most widestStep temperatures at once, and L-BFGS remembers so many steps.
	widestStep = 8.0
	remembered = 8
	// In scaling a step, an order counts as driven at least leastUsage times, and curvature shortens it at most stiffest times.
	leastUsage = 0.05
	stiffest   = 10.0
	// The line search divides a step by backtracking until the value falls, and gives up below shortestStep.
	backtracking = 3
	shortestStep = 0.01
	// A descent ends at this share of the imbalance that is good enough.
	descentTarget = 0.25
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
	// The number of routes that a turn fixes is rounded down after adding diveRounding.
	diveRounding = 0.3
	// A dive whose turns each fix a share s of the trucks takes about diveTurns/s turns.
	diveTurns = 2.5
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
	// They are chosen by the logarithm of how often the soft fleet drives them, with this much noise.
	spareNoise = 2.0

	// appraiseSteps is how many steps prices take after the orders on offer have changed.
	appraiseSteps = 8
	// Less of an item than leastSupply counts as none.
	leastSupply = 1e-6

	// Prices for the pool: the first temperature, that of later calls, and the last.
	poolTemperature = 1.0
	poolAgain       = 0.2
	poolLast        = 0.04
	// Each stage takes up to poolSteps steps, and the pool keeps its best poolColumns routes.
	poolSteps   = 25
	poolColumns = 15000
	// A round of GenerateColumns makes many short searches, each blind to a share of the orders.
	growSearches = 60
	growSteps    = 100
	growHidden   = 0.15
	// It keeps routes within growWindow typical moves of the best, and goes on while one beats that by growGain.
	growWindow = 0.5
	growGain   = 1e-3
)
