// Package keys holds the one kind of table from which key handling, the footer, the help and the
// manual's page of keys are all made.
package keys

import (
	"slices"
	"strings"
)

// Binding is one thing that the user can do.
type Binding struct {
	// Keys are named as Bubble Tea names them: "enter", "ctrl+s", "J". The first is the one shown.
	Keys []string
	// Help says what the key does, as a phrase in lower case.
	Help string
	// Hint, a word or two, puts the binding in the footer. Neighbours with the same Hint share an entry.
	Hint string
	// Disabled, where not empty, says why the key does nothing at the moment.
	Disabled string
	Do       func()
}

// Bind makes a binding from key names separated by spaces.
func Bind(names, help string, do func()) Binding {
	return Binding{Keys: strings.Fields(names), Help: help, Do: do}
}

// Hinted returns the binding with an entry in the footer.
func (b Binding) Hinted(hint string) Binding {
	b.Hint = hint
	return b
}

// Unless returns the binding disabled, for the given reason, where blocked is true.
func (b Binding) Unless(blocked bool, why string) Binding {
	if blocked && b.Disabled == "" {
		b.Disabled = why
	}
	return b
}

// Group is the bindings of one part of the workbench, as the help lists them.
type Group struct {
	Title    string
	Bindings []Binding
}

// Find returns the first binding of a key.
func Find(groups []Group, key string) (Binding, bool) {
	for _, group := range groups {
		for _, binding := range group.Bindings {
			if slices.Contains(binding.Keys, key) {
				return binding, true
			}
		}
	}
	return Binding{}, false
}

// Label is how a key is shown. In ASCII the arrows keep their names, since < and > are keys too.
func Label(key string, ascii bool) string {
	if arrow := slices.Index([]string{"left", "right", "up", "down"}, key); arrow >= 0 && !ascii {
		return string([]rune("←→↑↓")[arrow])
	}
	return key
}

// Labels shows all of a binding's keys.
func (b Binding) Labels(ascii bool) []string {
	labels := make([]string, len(b.Keys))
	for i, key := range b.Keys {
		labels[i] = Label(key, ascii)
	}
	return labels
}
