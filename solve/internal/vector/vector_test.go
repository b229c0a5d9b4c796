package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func drawn(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for k := range values {
		values[k] = math.Exp(20 * random.NormFloat64())
	}
	return values
}

func agree(t *testing.T, name string, length int, got, want []float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-13*math.Abs(b) }) {
		t.Errorf("%s of %d: got %v\nwant %v", name, length, got, want)
	}
}

// Each call gets more room than it may use, so that a write past its end shows.
func TestEveryLoopAgreesWithThePlainOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := range 70 {
		from, on, factor := drawn(random, length+1)[1:], drawn(random, length), random.Float64()
		got := drawn(random, length+5)
		want := slices.Clone(got)

		AddScaled(got[1:], factor, from)
		plainAddScaled(want[1:], factor, from)
		agree(t, "AddScaled", length, got, want)
		agree(t, "Dot", length, []float64{Dot(from, on)}, []float64{plainDot(from, on)})
		agree(t, "PassOn's sum", length, []float64{PassOn(got[1:], on, factor, from)}, []float64{plainPassOn(want[1:], on, factor, from)})
		agree(t, "PassOn", length, got, want)
		SetScaled(got[2:], factor, on)
		plainSetScaled(want[2:], factor, on)
		agree(t, "SetScaled", length, got, want)

		for k := 0; k < length; k += 3 {
			from[k], got[k/2], want[k/2] = math.Inf(-1), math.Inf(-1), math.Inf(-1)
		}
		MaxPlus(got, factor, from)
		plainMaxPlus(want, factor, from)
		agree(t, "MaxPlus", length, got, want)
	}
}

func TestGatherAndScatterAgreeWithThePlainOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	const row = 100
	for length := 0; length <= 80; length += Lanes {
		for count := range 6 {
			table, terms := drawn(random, 6*row), make([]Term, count)
			for k := range terms {
				terms[k] = Term{At: int32(k*row + random.IntN(row-80)), Tag: -1, Weight: random.Float64()}
			}
			if count == 1 {
				terms[0].Weight = Tiny
			}
			got := drawn(random, length+3)
			want := slices.Clone(got)
			Gather(got[1:1+length], table, terms)
			plainGather(want[1:1+length], table, terms)
			agree(t, "Gather", length, got, want)

			from, other := drawn(random, length), slices.Clone(table)
			Scatter(table, from, terms)
			plainScatter(other, from, terms)
			agree(t, "Scatter", length, table, other)
		}
	}
}

func TestGatherZeroesWhatIsTinyAndKeepsANaN(t *testing.T) {
	values := []float64{Tiny / 2, Tiny, math.NaN(), -1, math.Inf(1)}
	kept := []float64{0, Tiny, math.NaN(), 0, math.Inf(1)}
	const length = 32 + 16 + 8 // a strip of each width
	got := make([]float64, length)
	Gather(got, slices.Repeat(values, length), []Term{{Weight: 1}})
	if want := slices.Repeat(kept, length)[:length]; slices.Compare(got, want) != 0 {
		t.Errorf("got %v\nwant %v", got, want)
	}
}
