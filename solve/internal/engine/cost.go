package engine

func (r *run) lowerCost(b *budget, warm, prove bool) {
	r.cycles(b, warm)
}
