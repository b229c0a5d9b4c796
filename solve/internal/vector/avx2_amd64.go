//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// hasAVX2 is read by each routine, which otherwise jumps to its plain loop.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

var tiny float64 = Tiny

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
