package settings

import _ "embed" // for the copy of config.toml

// The top folder is package main, which nothing can import, and embed does not reach into a parent.
// Other modules therefore get a copy of config.toml, which a test holds equal to it.
//
//go:generate cp ../../config.toml generated.toml
//go:embed generated.toml
var generated []byte

// BuiltIn reads the built-in config.toml: defaults, or where that is nil this package's copy.
func BuiltIn(defaults []byte) (Settings, error) {
	if defaults == nil {
		defaults = generated
	}
	// Defaults that another program supplies may not know of traffic, which must not switch it off.
	return Settings{Travel: Travel{TrafficPercent: 100}}.With(Layer{Name: "the built-in " + FileName, Text: defaults})
}
