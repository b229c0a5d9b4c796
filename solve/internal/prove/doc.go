// Package prove bounds what the own fleet can gain on a day. docs/bound.md gives the formulation, says
// where each part is, and lists the code outside this package on which a proof rests.
//
// The main bound is Lagrangian, and holds at any prices. So the search for good prices, in package pricing,
// needs no audit: it can hand prices in, but cannot set a bound. Only the search for the best route at those
// prices must never miss one.
package prove
