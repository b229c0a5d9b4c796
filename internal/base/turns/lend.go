package turns

import "time"

// Lend is for work that a user is waiting to see, and that therefore takes no turn. Until the work calls
// back, one core fewer is handed out. Turns keep at least half of the cores.
func (p *Pool) Lend() (back func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.lendable == 0 {
		return func() {}
	}
	p.lendable--
	p.free--
	return func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.lendable++
		p.passOn(nil, time.Now())
	}
}
