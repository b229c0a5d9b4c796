package solve

// Auto is the name of drayplan's own engine.
const Auto = "auto"

// Method describes one way to plan.
type Method struct {
	Name, Summary string
}

// Methods lists the methods, Auto first.
func Methods() []Method {
	return []Method{{Auto, "drayplan's engine: ruin and recreate, steered by column generation"}}
}

// Parameters tune the published methods.
type Parameters struct{}
