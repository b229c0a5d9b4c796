package prove

// These limit the work and the memory of a bound. They decide how strong it is, and never whether it holds.
const (
	// A grid is made no finer than a shift of finestCells cells needs.
	finestCells = 1200
	// largestTable and largestPass limit a table's cells and the work of one pass over it; mostLinks limits a network.
	largestTable = 3 << 20
	largestPass  = 3e8
	mostLinks    = 5 << 20
	// A grid is made coarser until a pass takes at most quickPass, where a cell of a job counts as jobWork cells of a link.
	quickPass = largestPass / 2.5
	jobWork   = 6
	// The links of so many exits are looked at to find a step that divides all times.
	sampledExits = 20
	// blends is how many prices are tried on the way from one set to another.
	blends = 50

	// Close gives up past so many partial routes, or whole ones.
	closeSearch  = 400000
	closeColumns = 60000
	// seenLabels is how many labels are kept for tests of dominance.
	seenLabels = 1 << 15
	// timingSteps is what timing a route in full costs, in steps of the search, and judgeWork what judging one costs in work.
	timingSteps = 4
	judgeWork   = 10000

	// Tours tunes how the tourWays cheapest ways of each stop are split, in tourPasses passes, on up to mostTourStops stops.
	tourWays      = 16
	tourPasses    = 40
	mostTourStops = 4000
)

var (
	// stepMinutes lists the steps that a grid may have.
	stepMinutes = []float64{0.25, 0.5, 1, 2, 3, 5, 10, 15, 20, 30, 60, 120}
	// radialShares lists the values that Tours tries for the share of the driving that is charged by distance from home.
	radialShares = []float64{0.6, 0.85, 0.3}
)
