package reasons

import (
	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/model"
)

// overtaken explains a job that the time of day has taken out of the choice.
func (e *Explainer) overtaken(job *fit.Job) (Reason, bool) {
	if e.day.Past == nil {
		return Reason{}, false
	}
	now := e.day.Past.Now
	lastStart, closed := e.replayer.ReadyForCarrier(job.Orders[0]), job.Latest.Finite() && job.Latest < now
	switch stage := e.day.StageOf(job.First.ID); {
	case stage == model.WithCarrier && closed:
		return because(Impossible, "It is %s, and its windows have passed: its carrier has had to begin it by %s.",
			now.Clock(), job.Latest.Clock()), true
	case stage == model.WithCarrier && lastStart.Finite() && lastStart < now:
		return because(Pinned, "It is %s, and its carrier has had to begin it by %s.", now.Clock(), lastStart.Clock()), true
	case stage == model.WithCarrier:
		return because(Pinned, "Its carrier has begun it, or has had to for the sake of a later leg."), true
	case closed:
		return because(Impossible, "It is %s, and its windows have passed: it had to begin by %s.", now.Clock(), job.Latest.Clock()), true
	}
	return Reason{}, false
}
