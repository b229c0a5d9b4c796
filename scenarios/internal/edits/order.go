package edits

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Change is what was edited in an order. The rest still follows its file.
type Change struct {
	Pickup       *Windows       `toml:"pickup,omitempty"`
	PickupMin    *model.Minutes `toml:"pickup_min,omitempty"`
	Drop         *Windows       `toml:"drop,omitempty"`
	DropMin      *model.Minutes `toml:"drop_min,omitempty"`
	OwnCost      *model.Money   `toml:"own_cost,omitempty"`
	CarrierPrice *model.Money   `toml:"outsource_cost,omitempty"`
	Load         *float64       `toml:"load,omitempty"`
	Skills       *model.Skills  `toml:"skills,omitempty"`
	After        *string        `toml:"after,omitempty"`
	AfterMin     *model.Minutes `toml:"after_min,omitempty"`
	Live         *bool          `toml:"live,omitempty"`
}

// With adds the differences between two states of an order.
func (c Change) With(before, after model.Order) Change {
	note(&c.Pickup, WindowsOf(before.Pickup), WindowsOf(after.Pickup))
	note(&c.PickupMin, before.Pickup.Handling, after.Pickup.Handling)
	note(&c.Drop, WindowsOf(before.Drop), WindowsOf(after.Drop))
	note(&c.DropMin, before.Drop.Handling, after.Drop.Handling)
	note(&c.OwnCost, before.OwnCost, after.OwnCost)
	note(&c.CarrierPrice, before.CarrierPrice, after.CarrierPrice)
	note(&c.Load, before.Load, after.Load)
	note(&c.Skills, before.Skills, after.Skills)
	note(&c.After, before.After, after.After)
	note(&c.AfterMin, before.AfterMin, after.AfterMin)
	note(&c.Live, before.Live, after.Live)
	return c
}

func note[T comparable](field **T, before, after T) {
	if before != after {
		*field = &after
	}
}

func (c Change) apply(order *model.Order) {
	c.Pickup.give(&order.Pickup)
	c.Drop.give(&order.Drop)
	take(&order.Pickup.Handling, c.PickupMin)
	take(&order.Drop.Handling, c.DropMin)
	take(&order.OwnCost, c.OwnCost)
	take(&order.CarrierPrice, c.CarrierPrice)
	take(&order.Load, c.Load)
	takeSkills(&order.Skills, c.Skills)
	take(&order.After, c.After)
	take(&order.AfterMin, c.AfterMin)
	take(&order.Live, c.Live)
}

// takeSkills tidies the names, which may have been typed into saved work.
func takeSkills(field, edited *model.Skills) {
	if edited != nil {
		*field = model.NewSkills(string(*edited))
	}
}

func take[T any](field, edited *T) {
	if edited != nil {
		*field = *edited
	}
}

// Order is an order that no file holds.
type Order struct {
	ID   string          `toml:"id"`
	Type model.OrderType `toml:"type,omitempty"`
	Size model.Size      `toml:"size,omitzero"`
	From string          `toml:"from,omitempty"`
	To   string          `toml:"to"`
	Change
}

func blankOrder() model.Order {
	anywhere := model.Stop{Site: model.NoSite, Window: model.Always()}
	return model.Order{Pickup: anywhere, Drop: anywhere}
}

// OrderOf names the order's sites, so that it outlives a change in the table of sites.
func OrderOf(day *model.Day, o model.Order) Order {
	order := Order{ID: o.ID, Type: o.Type, Size: o.Size, To: day.Sites[o.Drop.Site].ID}
	if o.IsMove() {
		order.From = day.Sites[o.Pickup.Site].ID
	} else {
		o.Pickup = blankOrder().Pickup
	}
	order.Change = Change{}.With(blankOrder(), o)
	return order
}

// in is the order on a day with these sites; placed is false where one of its own is missing.
func (o Order) in(sites map[string]model.SiteRef) (order model.Order, placed bool) {
	order = blankOrder()
	order.ID, order.Type, order.Size = o.ID, o.Type, o.Size
	o.apply(&order)
	if order.Drop.Site, placed = sites[o.To]; placed && o.From != "" {
		order.Pickup.Site, placed = sites[o.From]
	}
	return order, placed
}

func siteIndex(day *model.Day) map[string]model.SiteRef {
	index := make(map[string]model.SiteRef, len(day.Sites))
	for i := range day.Sites {
		index[day.Sites[i].ID] = model.SiteRef(i)
	}
	return index
}

// String lists the edited values.
func (c Change) String() string {
	return strings.Join(slices.Concat(
		describe("pickup", c.Pickup, Windows.String), describe("pickup handling", c.PickupMin, words.Minutes),
		describe("drop", c.Drop, Windows.String), describe("drop handling", c.DropMin, words.Minutes),
		describe("own cost", c.OwnCost, words.Money), describe("carrier's price", c.CarrierPrice, words.Money),
		describe("load", c.Load, words.Figure), describe("skills", c.Skills, skillWords),
		describe("after", c.After, orNone), describe("time between the legs", c.AfterMin, words.Minutes), describe("live", c.Live, yesOrNo),
	), ", ")
}

func skillWords(skills model.Skills) string { return orNone(words.Skills(skills)) }

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func describe[T any](name string, edited *T, write func(T) string) []string {
	if edited == nil {
		return nil
	}
	return []string{name + " " + write(*edited)}
}
