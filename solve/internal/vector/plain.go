package vector

// The plain loops run where there are no vector instructions, and are what those are tested against.

func plainGather(to, table []float64, terms []Term) {
	clear(to)
	for ; len(terms) >= 2; terms = terms[2:] {
		a, b := table[terms[0].At:][:len(to)], table[terms[1].At:][:len(to)]
		weightA, weightB := terms[0].Weight, terms[1].Weight
		for k := range to {
			to[k] += weightA*a[k] + weightB*b[k]
		}
	}
	for _, term := range terms {
		plainAddScaled(to, term.Weight, table[term.At:][:len(to)])
	}
	for k, sum := range to {
		if sum < Tiny {
			to[k] = 0
		}
	}
}

func plainScatter(table, from []float64, terms []Term) {
	for _, term := range terms {
		plainAddScaled(table[term.At:][:len(from)], term.Weight, from)
	}
}

func plainSetScaled(to []float64, factor float64, from []float64) {
	for k, value := range from {
		to[k] = factor * value
	}
}

func plainAddScaled(to []float64, factor float64, from []float64) {
	to = to[:len(from)]
	for k, value := range from {
		to[k] += factor * value
	}
}

func plainDot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for k, value := range a {
		sum += value * b[k]
	}
	return sum
}

func plainPassOn(to, on []float64, factor float64, from []float64) (sum float64) {
	to, on = to[:len(from)], on[:len(from)]
	for k, value := range from {
		to[k] += factor * value
		sum += factor * value * on[k]
	}
	return sum
}

func plainMaxPlus(to []float64, gain float64, from []float64) {
	to = to[:len(from)]
	for k, value := range from {
		if gain+value > to[k] {
			to[k] = gain + value
		}
	}
}
