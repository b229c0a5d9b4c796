package prove

// The loops in which smoothing spends its time. Each runs over the length of its last vector, and
// is kept out of line because the compiler then holds everything in registers.

//go:noinline
func setScaled(to []float64, factor float64, from []float64) {
	to = to[:len(from)]
	for k, value := range from {
		to[k] = factor * value
	}
}

//go:noinline
func addScaled(to []float64, factor float64, from []float64) {
	to = to[:len(from)]
	k := 0
	for ; k < len(from)-3; k += 4 {
		to[k] += factor * from[k]
		to[k+1] += factor * from[k+1]
		to[k+2] += factor * from[k+2]
		to[k+3] += factor * from[k+3]
	}
	for ; k < len(from); k++ {
		to[k] += factor * from[k]
	}
}

// addFour adds what four arcs reach in a table to all of to.
//
//go:noinline
func addFour(to, table []float64, arcs *[4]softArc) {
	a, b := table[arcs[0].ahead:][:len(to)], table[arcs[1].ahead:][:len(to)]
	c, d := table[arcs[2].ahead:][:len(to)], table[arcs[3].ahead:][:len(to)]
	wa, wb, wc, wd := arcs[0].weight, arcs[1].weight, arcs[2].weight, arcs[3].weight
	for k := range to {
		to[k] += (wa*a[k] + wb*b[k]) + (wc*c[k] + wd*d[k])
	}
}

// dot runs over the length of a.
//
//go:noinline
func dot(a, b []float64) float64 {
	b = b[:len(a)]
	var even, odd float64
	k := 0
	for ; k < len(a)-1; k += 2 {
		even += a[k] * b[k]
		odd += a[k+1] * b[k+1]
	}
	if k < len(a) {
		even += a[k] * b[k]
	}
	return even + odd
}

// passOn adds factor times from to to, and returns what it added weighed by on.
//
//go:noinline
func passOn(to, on []float64, factor float64, from []float64) float64 {
	to, on = to[:len(from)], on[:len(from)]
	var even, odd float64
	k := 0
	for ; k < len(from)-1; k += 2 {
		a, b := factor*from[k], factor*from[k+1]
		to[k] += a
		to[k+1] += b
		even += a * on[k]
		odd += b * on[k+1]
	}
	if k < len(from) {
		to[k] += factor * from[k]
		even += factor * from[k] * on[k]
	}
	return even + odd
}
