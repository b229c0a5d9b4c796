package search

import "math/rand/v2"

// random draws without the interface calls of rand.Rand, which cost a tenth of a round.
type random struct{ rand.PCG }

// below is a whole number from 0 up to, but not including, n.
func (r *random) below(n int) int { return int((r.Uint64() >> 32) * uint64(n) >> 32) }

// unit is a number from 0 up to, but not including, 1.
func (r *random) unit() float64 { return float64(r.Uint64()>>11) / (1 << 53) }

func (r *random) chance(p float64) bool { return r.unit() < p }
