package model

// FirstTwins gives for each order the place of the first that differs from it in name alone.
func (d *Day) FirstTwins() []int {
	twins, first := make([]int, len(d.Orders)), map[Order]int{}
	for i, order := range d.Orders {
		order.ID = ""
		if _, known := first[order]; !known {
			first[order] = i
		}
		twins[i] = first[order]
	}
	return twins
}
