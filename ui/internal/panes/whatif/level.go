package whatif

import "github.com/drayplan/drayplan/ui/internal/kit/dialog"

// level is the Preselect control, which has no say under the forecast rule.
type level struct{ number }

const ownLevel = "The forecast chooses its own level. Change Rule to set one yourself."

func (l level) value() string {
	if l.session.Scenario.Settings.Forecasts() {
		return "auto"
	}
	return l.number.value()
}

func (l level) about() string {
	if l.session.Scenario.Settings.Forecasts() {
		return ownLevel
	}
	return l.number.about()
}

func (l level) step(direction int) {
	if l.session.Scenario.Settings.Forecasts() {
		l.session.Say(ownLevel)
		return
	}
	l.number.step(direction)
}

func (l level) editor() dialog.Dialog {
	if l.session.Scenario.Settings.Forecasts() {
		return dialog.Paragraphs(l.name, ownLevel)
	}
	return l.number.editor()
}
