// Package vector holds the loops in which pricing spends its time, with vector instructions where
// the processor has them. Results can differ in their last digits from one kind of processor to another.
package vector

// Lanes is the multiple to which Gather and Scatter round their length up.
const Lanes = 8

// Tiny is where Gather's sums become zero, since numbers near the end of the range are slow to multiply.
const Tiny = 1e-180

// Term is a stretch of a table, from a place on, with a weight.
type Term struct {
	At int32
	// Tag is the caller's own.
	Tag    int32
	Weight float64
}

// Gather sets to[k] to the sum of each term's weight times table[term.At+k]. The length of to is a
// multiple of Lanes. Every term must lie within the table, which only the plain loop checks.
func Gather(to, table []float64, terms []Term) { gather(to, table, terms) }

// Scatter adds each term's weight times from[k] to table[term.At+k], under the conditions of Gather.
// No two terms' stretches may overlap.
func Scatter(table, from []float64, terms []Term) { scatter(table, from, terms) }

// SetScaled sets to[k] to factor times from[k], over the length of from.
func SetScaled(to []float64, factor float64, from []float64) { setScaled(to[:len(from)], factor, from) }

// AddScaled adds factor times from[k] to to[k], over the length of from.
func AddScaled(to []float64, factor float64, from []float64) { addScaled(to[:len(from)], factor, from) }

// Dot sums a[k] times b[k], over the length of a.
func Dot(a, b []float64) float64 { return dot(a, b[:len(a)]) }

// PassOn is AddScaled, and returns the sum of what it added to each to[k] times on[k].
func PassOn(to, on []float64, factor float64, from []float64) float64 {
	return passOn(to[:len(from)], on[:len(from)], factor, from)
}

// MaxPlus raises to[k] to gain plus from[k] where that is more, over the length of from. None may be NaN.
func MaxPlus(to []float64, gain float64, from []float64) { maxPlus(to[:len(from)], gain, from) }
