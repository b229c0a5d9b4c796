package prove

// One set of parameters serves every day. None has a unit: scale comes from the day's own figures.
const (
	// The temperature of smoothing, in typical moves, and its fall from stage to stage.
	firstTemperature = 0.8
	lastTemperature  = 0.022
	stageCooling     = 0.55
	surveys = 6
	balanced = 0.05
	caution = 20.0
	surveyEvery      = 8
	// A step of the grid may be worth this many temperatures.
	coarseness = 1.0
	// An arc that fewer trucks than this take sleeps until the next survey.
	idleArc = 0.001
	// A price moves by at most widestStep temperatures at once.
	widestStep = 8.0
	leastUsage = 0.05
	remembered = 8
	stiffest = 10.0
	debug = 0
	closeSearch = 400000
	closeColumns = 60000
	effortPerSweep = 25.0
	unbalanced = 0.15
	surveyMoments = 20
	quietShare = 0.1
	boundTemperature = 0.2
	leastSpare = 20
	spareShare = 0.5
	spareNoise = 2.0
	diveTemperature = 0.08
	diveSurveys = 1
	diveSteps = 6
	diveWindow = 4.0
	diveSearch = 2000
)
