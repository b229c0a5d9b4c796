package input

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// holdsSizes leaves out columns of bare numbers, which may be 20 or 40 by chance.
func (t ordersTable) holdsSizes(c *column) bool {
	return t.mostly(c, func(cell string) bool { return schema.IsSize(cell) && text.PlainNumber(cell) == "" })
}

// assignTEU takes a column headed TEU as the size of containers that are moved. With a count beside it, it may be the row's total.
func (t ordersTable) assignTEU() {
	isOneBox := func(cell string) bool {
		_, err := value.ParseTEU(cell)
		return err == nil
	}
	for _, c := range t.unread() {
		key := strings.TrimSuffix(text.Key(c.written), "s")
		if key != "teu" && key != "containerteu" || t.has("size") || !t.hasPickups() && !t.has("port") {
			continue
		}
		counts := t.sample(t.columns["count"], len(t.rows))
		if slices.ContainsFunc(counts, func(cell string) bool { return cell != "1" }) || !t.mostly(c, isOneBox) {
			t.askIfHolds("size", func(other *column) bool { return other == c && t.mostly(c, isOneBox) })
			continue
		}
		t.assign(claim{schema.Match{Column: t.schema.Column("size"), Rank: schema.Vague}, c})
	}
}

func (c *column) isInTEU() bool {
	return strings.Contains(text.Key(c.written), "teu") || c.unit == "teu"
}

// size is in TEU where the cell's format or the header says so.
func (r record) size() model.Size {
	c, parser := r.columns["size"], value.ParseSize
	switch word := strings.TrimSuffix(r.row.Cell(c.at).Word(), "s"); {
	case word == "teu" || word == "feu":
		parser = func(cell string) (model.Size, error) { return value.ParseSize(cell + " " + word) }
	case c.isInTEU():
		parser = value.ParseTEU
	}
	size, _ := parse(r, "size", parser)
	return size
}
