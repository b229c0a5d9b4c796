package instance

import (
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// euclideanRounding is that of the published results for the kind of instance.
func (r *vrplibReader) euclideanRounding() func(float64) float64 {
	isReal := func(n node) bool {
		return n.position.X != math.Trunc(n.position.X) || n.position.Y != math.Trunc(n.position.Y)
	}
	switch {
	case len(r.fleet.forEach) > 0 || r.hasCosts() || len(r.depots) > 1:
		return unrounded
	case slices.ContainsFunc(r.nodes, isReal):
		r.Warn(r.Spot, "the coordinates are not whole numbers, so distances are not rounded",
			"for whole distances, write EDGE_WEIGHT_TYPE : ROUND_2D")
		return unrounded
	case r.has("TIME_WINDOW_SECTION") || r.has("PRIZE_SECTION"):
		return truncatedToTenths
	}
	return math.Round
}

func (r *vrplibReader) travel() model.Travel {
	switch r.weightType {
	case "EUC_2D", "":
		return newEuclidean(r.nodes, r.euclideanRounding())
	case "ROUND_2D":
		return newEuclidean(r.nodes, math.Round)
	case "EXACT_2D":
		return newEuclidean(r.nodes, unrounded)
	case "FLOOR_2D":
		return newEuclidean(r.nodes, math.Floor)
	case "CEIL_2D":
		return newEuclidean(r.nodes, math.Ceil)
	case "EXPLICIT":
		return r.explicitTravel()
	}
	r.Fail(r.Spot, "the EDGE_WEIGHT_TYPE "+text.Quote(r.weightType)+" is not supported", "use EUC_2D or EXPLICIT")
	return nil
}

func (r *vrplibReader) explicitTravel() model.Travel {
	n := len(r.nodes)
	// Each format is the range of columns that it gives in a row.
	columns := map[string]func(row int) (first, end int){
		"FULL_MATRIX":    func(int) (int, int) { return 0, n },
		"LOWER_ROW":      func(row int) (int, int) { return 0, row },
		"LOWER_DIAG_ROW": func(row int) (int, int) { return 0, row + 1 },
		"UPPER_ROW":      func(row int) (int, int) { return row + 1, n },
		"UPPER_DIAG_ROW": func(row int) (int, int) { return row, n },
	}[r.weightFormat]
	if columns == nil {
		r.Fail(r.Spot, "the EDGE_WEIGHT_FORMAT "+text.Quote(r.weightFormat)+" is not supported",
			"use FULL_MATRIX, or a triangle by rows such as LOWER_ROW")
		return nil
	}
	wanted := 0
	for row := range n {
		first, end := columns(row)
		wanted += end - first
	}
	if wanted != len(r.weights) {
		r.Fail(r.Spot, fmt.Sprintf("EDGE_WEIGHT_SECTION does not have the %s weights that its format calls for", report.Count(wanted)),
			"check DIMENSION, and that the file is whole")
		return nil
	}
	matrix, weights := model.NewMatrix(n), r.weights
	for row := range n {
		r.budget.TakeDrives(n)
		for column, end := columns(row); column < end; column++ {
			leg := model.Leg{Minutes: model.Minutes(weights[0]), Km: model.Km(weights[0])}
			weights = weights[1:]
			if leg.Minutes > limits.MaxHorizon {
				leg = model.Leg{Minutes: model.Never}
			}
			matrix.Set(model.SiteRef(row), model.SiteRef(column), leg)
			if r.weightFormat != "FULL_MATRIX" {
				matrix.Set(model.SiteRef(column), model.SiteRef(row), leg)
			}
		}
	}
	return matrix
}
