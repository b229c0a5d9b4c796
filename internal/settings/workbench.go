package settings

// Workbench says how the workbench looks and listens.
type Workbench struct {
	// Theme is auto, dark or light.
	Theme string `toml:"theme"`
	ASCII bool   `toml:"ascii"`
	Mouse bool   `toml:"mouse"`
}
