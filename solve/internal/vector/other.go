//go:build (!amd64 && !arm64) || purego

package vector

func gather(to, table []float64, terms []Term)               { plainGather(to, table, terms) }
func scatter(table, from []float64, terms []Term)            { plainScatter(table, from, terms) }
func setScaled(to []float64, factor float64, from []float64) { plainSetScaled(to, factor, from) }
func addScaled(to []float64, factor float64, from []float64) { plainAddScaled(to, factor, from) }
func dot(a, b []float64) float64                             { return plainDot(a, b) }
func maxPlus(to []float64, gain float64, from []float64)     { plainMaxPlus(to, gain, from) }

func passOn(to, on []float64, factor float64, from []float64) float64 {
	return plainPassOn(to, on, factor, from)
}
