//go:build (amd64 || arm64) && !purego

package vector

var tiny = Tiny //nolint:unused // read by the assembly

//go:noescape
func gather(to, table []float64, terms []Term)

//go:noescape
func scatter(table, from []float64, terms []Term)

//go:noescape
func setScaled(to []float64, factor float64, from []float64)

//go:noescape
func addScaled(to []float64, factor float64, from []float64)

//go:noescape
func dot(a, b []float64) float64

//go:noescape
func passOn(to, on []float64, factor float64, from []float64) float64

//go:noescape
func maxPlus(to []float64, gain float64, from []float64)
