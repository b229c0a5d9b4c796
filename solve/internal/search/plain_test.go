package search_test

import (
	"testing"

	"github.com/drayplan/drayplan/scenarios"
)

// BenchmarkSampleRound times a round on a day that uses none of the working day's features.
func BenchmarkSampleRound(b *testing.B) {
	sample, err := scenarios.Open(scenarios.Local(), "builtin:sample")
	if err != nil {
		b.Fatal(err)
	}
	day, err := sample.Day()
	if err != nil {
		b.Fatal(err)
	}
	s := built(day)
	for b.Loop() {
		s.Anneal(1, warmth)
	}
}
