package session

import "github.com/drayplan/drayplan/scenarios"

// NoteHandOuts takes over what a copy of the scenario has handed out, unless another day has been opened since.
// It is no step: undo cannot take back what drivers and carriers have in their hands.
func NoteHandOuts(s *Session, opening int, handed scenarios.Scenario) {
	if opening != s.Opening {
		return
	}
	s.Scenario, s.History.sound = s.Scenario.WithHandOutsOf(handed), s.History.sound.WithHandOutsOf(handed)
	s.Promises.update(s)
	s.Disk.noteChange()
}
