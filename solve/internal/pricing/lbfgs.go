package pricing

// lbfgs is the memory of a limited-memory BFGS descent on prices that may not fall below zero.
type lbfgs struct{ moves, changes [][]float64 }

// add remembers a step between two points, and their gradients.
func (h *lbfgs) add(from, to, before, after []float64) {
	move, change := make([]float64, len(from)), make([]float64, len(from))
	for i := range from {
		move[i], change[i] = to[i]-from[i], after[i]-before[i]
	}
	drop := max(0, len(h.moves)+1-remembered)
	h.moves, h.changes = append(h.moves[drop:], move), append(h.changes[drop:], change)
}

// direction is where to go from a point, by the two-loop recursion, with scaling as the first guess at
// the inverse Hessian. A price of zero that the gradient would lower stays there.
func (h *lbfgs) direction(point, gradient, scaling []float64) []float64 {
	var free []int
	direction := make([]float64, len(point))
	for i := range point {
		if scaling[i] > 0 && (point[i] > 0 || gradient[i] < 0) {
			free, direction[i] = append(free, i), -gradient[i]
		}
	}
	dot := func(a, b []float64) (sum float64) {
		for _, i := range free {
			sum += a[i] * b[i]
		}
		return sum
	}
	add := func(factor float64, vector []float64) {
		for _, i := range free {
			direction[i] += factor * vector[i]
		}
	}
	shares, curvatures, size := make([]float64, len(h.moves)), make([]float64, len(h.moves)), 0.0
	for k := len(h.moves) - 1; k >= 0; k-- {
		if curvatures[k] = dot(h.moves[k], h.changes[k]); curvatures[k] <= 1e-12 {
			continue
		}
		shares[k] = dot(h.moves[k], direction) / curvatures[k]
		add(-shares[k], h.changes[k])
		if size == 0 {
			for _, i := range free {
				size += h.changes[k][i] * h.changes[k][i] * scaling[i] / curvatures[k]
			}
		}
	}
	if size == 0 {
		size = 2
	}
	for _, i := range free {
		direction[i] *= scaling[i] / min(size, stiffest)
	}
	for k, curvature := range curvatures {
		if curvature > 1e-12 {
			add(shares[k]-dot(h.changes[k], direction)/curvature, h.moves[k])
		}
	}
	return direction
}
