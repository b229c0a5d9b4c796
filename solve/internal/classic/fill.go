package classic

// firstFit puts each order on the first truck that can take it.
func (s *search) firstFit(orders []int32) {
	for _, order := range s.pinsFirst(orders) {
		for k := range s.trucks {
			if s.expired || s.insert(s.trucks[k:k+1], order) {
				break
			}
		}
	}
}

// truckByTruck runs a method that brings trucks in one after another. If time runs
// short, first fit fills the other trucks in what is left of it.
func (s *search) truckByTruck(method func()) {
	if s.withinTime(truckByTruckShare, method) {
		s.firstFit(s.unplanned())
		s.publish()
	}
}

func (s *search) shuffled(orders []int32) []int32 {
	s.random.Shuffle(len(orders), func(i, j int) { orders[i], orders[j] = orders[j], orders[i] })
	return orders
}

// insertRest puts each unplanned order where it makes the least detour, if it fits.
func (s *search) insertRest(trucks []int) {
	for _, order := range s.pinsFirst(s.unplanned()) {
		if !s.expired {
			s.insert(trucks, order)
		}
	}
}
