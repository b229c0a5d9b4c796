// Package prove bounds what the own fleet can gain on a day. Every claim that a plan is optimal, or within some
// percent of it, rests on this package alone. docs/bound.md gives the formulation, and says where each part is.
//
// The main bound is Lagrangian, and holds at any prices. So the search for good prices, in package pricing,
// needs no audit: it can hand prices in, but cannot set a bound. Only the search for the best route at those
// prices must never miss one.
package prove
