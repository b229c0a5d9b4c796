package settings

import "fmt"

// The themes of the workbench.
const (
	AutoTheme  = "auto"
	DarkTheme  = "dark"
	LightTheme = "light"
)

// Workbench says how the workbench looks and listens.
type Workbench struct {
	Theme string `toml:"theme"`
	ASCII bool   `toml:"ascii"`
	Mouse bool   `toml:"mouse"`
}

// Validate says which value is out of range.
func (w Workbench) Validate() error {
	if w.Theme != AutoTheme && w.Theme != DarkTheme && w.Theme != LightTheme {
		return fmt.Errorf("workbench.theme is %q; choose %s, %s or %s", w.Theme, AutoTheme, DarkTheme, LightTheme)
	}
	return nil
}
