package batch

import (
	"fmt"
	"path/filepath"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Partial keeps each search of a day until the whole day is done.
type Partial struct {
	ledger   Ledger
	name     string
	searches map[int]sweep.Solved
}

// Partial reads what has been kept of a day's searches.
func (l Ledger) Partial(day int) *Partial {
	name := fmt.Sprintf("partial-%04d.json", day+1)
	searches, _ := Load[map[int]sweep.Solved](l, name)
	if searches == nil {
		searches = map[int]sweep.Solved{}
	}
	return &Partial{l, name, searches}
}

// Load implements sweep.Store.
func (p *Partial) Load(search int) (sweep.Solved, bool) {
	solved, found := p.searches[search]
	return solved, found
}

// Save implements sweep.Store.
func (p *Partial) Save(search int, solved sweep.Solved) error {
	p.searches[search] = solved
	return Save(p.ledger, p.name, p.searches)
}

func (p *Partial) discard() {
	if p.ledger.Path != "" {
		// Another run of this shard may have removed it already, and a leftover does no harm.
		_ = p.ledger.FS.Remove(filepath.Join(p.ledger.Path, p.name))
	}
}
