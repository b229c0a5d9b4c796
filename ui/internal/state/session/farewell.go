package session

import "github.com/drayplan/drayplan/internal/display/words"

// Farewell is what a user who quits should know of their work. It is empty where nothing is left undone.
func Farewell(s *Session) (sentences []string) {
	name := words.Plain(s.Scenario.Name)
	switch {
	case !s.HasPlan() || !s.Disk.Unsaved():
	case s.Env.StateDir == "":
		sentences = append(sentences, "Your changes to "+name+" were not saved.")
	case s.Disk.complained == "": // otherwise Close tries once more, and reports a failure
		sentences = append(sentences, "Your unsaved work on "+name+" is kept. At the next start, R brings it back.")
	}
	if count := len(s.Promises.ToTell); count > 0 {
		sentences = append(sentences, "Carriers have yet to be told "+words.Count(count, "thing")+".")
	}
	return sentences
}
