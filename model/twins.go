package model

// FirstTwins gives for each order the place of the first that differs from it in name alone. Live
// legs are twins where their whole chains are; an order with any other link has no twin.
func (d *Day) FirstTwins() []int { return d.FirstTwinsPaced(func() {}) }

// FirstTwinsPaced is FirstTwins that calls pause about every millisecond, as a large day takes a while.
func (d *Day) FirstTwinsPaced(pause func()) []int {
	const ordersPerPause = 512
	type likeness struct {
		order Order
		// rest is the first twin of the live leg that follows, counted from one.
		rest int
	}
	twins, tails, legs := make([]int, len(d.Orders)), map[likeness]int{}, d.Legs()
	for order := range twins {
		twins[order] = order
	}
	for head := range d.Orders {
		if head%ordersPerPause == ordersPerPause-1 {
			pause()
		}
		if legs.LiveEarlier(head) != NoOrder {
			continue
		}
		chain := legs.Chain(head)
		if legs.leaves(chain) {
			continue
		}
		first := 0
		for k := len(chain) - 1; k >= 0; k-- {
			key := likeness{d.Orders[chain[k]], first}
			key.order.ID, key.order.After, key.order.Live = "", "", k > 0
			if tails[key] == 0 {
				tails[key] = chain[k] + 1
			}
			first = tails[key]
		}
		for k, twin := range legs.Chain(first - 1) {
			twins[chain[k]] = twin
		}
	}
	return twins
}

// leaves reports whether any link leads out of a chain of live legs.
func (l Legs) leaves(chain []int) bool {
	followers := 0
	for _, order := range chain {
		followers += len(l.Later(order))
	}
	return l.Earlier(chain[0]) != NoOrder || followers >= len(chain)
}
