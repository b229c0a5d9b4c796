// Package pace holds the benchmark of how often long steps yield, and how soon they stop. It has no other code.
package pace
