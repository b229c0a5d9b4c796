package rules

import (
	"context"
	"reflect"
	"slices"
	"sync"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// mostRemembered is enough rankings for a sweep over the built-in rules.
const mostRemembered = 8

// Memo remembers how rules ranked one day. Planning, editing and saving all ask for the same ranking, which takes
// seconds on the largest days. The zero value is ready, and goroutines may share it.
type Memo struct {
	mu sync.Mutex
	// day is a copy of the day last ranked. It is never written to.
	day      *model.Day
	rankings []remembered
}

type remembered struct {
	rule       settings.Rule
	longTripKm float64
	ranking    Ranking
}

// Rank is RankContext, which it calls only for a day or a rule that it has not seen. Do not write into the ranking.
func (m *Memo) Rank(ctx context.Context, day *model.Day, rule settings.Rule, longTripKm float64) (Ranking, error) {
	if ranking, known := m.Known(day, rule, longTripKm); known {
		return ranking, nil
	}
	ranking, err := RankContext(ctx, day, rule, longTripKm)
	if err != nil {
		return ranking, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if !ranksAlike(m.day, day) {
		m.day, m.rankings = day.Clone(), nil
	}
	rule.Steps = slices.Clone(rule.Steps)
	m.rankings = append(m.rankings[max(0, len(m.rankings)+1-mostRemembered):], remembered{rule, longTripKm, ranking})
	return ranking, nil
}

// Known is Rank that never ranks.
func (m *Memo) Known(day *model.Day, rule settings.Rule, longTripKm float64) (Ranking, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, r := range m.rankings {
		if r.longTripKm == longTripKm && reflect.DeepEqual(r.rule, rule) {
			return r.ranking, ranksAlike(m.day, day)
		}
	}
	return Ranking{}, false
}

// ranksAlike reports whether two days differ in nothing but their pins and promises, which no ranking looks at.
func ranksAlike(a, b *model.Day) bool {
	if a == nil || len(a.Orders) != len(b.Orders) {
		return false
	}
	for i, order := range a.Orders {
		order.Pin, order.Agreed = b.Orders[i].Pin, b.Orders[i].Agreed
		if order != b.Orders[i] {
			return false
		}
	}
	restA, restB := *a, *b
	restA.Orders, restB.Orders = nil, nil
	return reflect.DeepEqual(restA, restB)
}
