package sizing

import (
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

func emptiesOf(t *testing.T, day *model.Day, stocks ...int) string {
	for site, stock := range stocks {
		day.Sites[site].Empties = stock
	}
	var ids []string
	for _, order := range Empties(turns.Begin(t.Context()), day, Wanted(nil, day), Handling{}) {
		ids, day.Orders = append(ids, strings.TrimPrefix(order.ID, emptyPrefix)), append(day.Orders, order)
	}
	return strings.Join(ids, " ")
}

func TestEmpties(t *testing.T) {
	type moves = [][2]model.SiteRef
	for _, c := range []struct {
		name   string
		moves  moves
		stocks []int
		want   string
	}{
		{"each need takes the nearer surplus", nil, []int{2, -2, 0, -1, 1}, "A-B/1 A-B/2 E-D/1"},
		{"a spare surplus stays", nil, []int{5, 0, 0, -1, 5}, "E-D/1"},
		{"a truck that returns empty takes the farther surplus", moves{{3, 0}}, []int{5, 0, 0, -1, 5}, "A-D/1"},
		{"a truck that returns empty serves the farther need", moves{{0, 3}}, []int{-5, 0, 0, 1, -5}, "D-A/1"},
		{"no need, no moves", nil, []int{3}, ""},
	} {
		if got := emptiesOf(t, line(5, 480, c.moves...), c.stocks...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestEmptiesGoOnlyWhereATruckCan(t *testing.T) {
	day := line(5, 480)
	day.Sites[1].Hours.Close = 5
	if got := emptiesOf(t, day, 2, -1, -1); got != "A-C/1" {
		t.Errorf("got %q", got)
	}
	if _, need := Stocks(day); !slices.Equal(need, []Stock{{1, 1}}) {
		t.Errorf("still needed: %v", need)
	}
}

func TestEmptiesAreNotAddedTwice(t *testing.T) {
	day := line(3, 480)
	emptiesOf(t, day, 3, -2)
	if got := emptiesOf(t, day, 3, -2); got != "" {
		t.Errorf("the same stocks gave %q", got)
	}
	if got := emptiesOf(t, day, 3, -3); got != "A-B/3" {
		t.Errorf("one more need gave %q", got)
	}
}
