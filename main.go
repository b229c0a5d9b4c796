// Command drayplan plans a haulier's day: which orders its own trucks drive, and which go to carriers.
package main

import (
	_ "embed"
	"os"

	"github.com/drayplan/drayplan/internal/app/cli"
)

//go:embed config.toml
var defaults []byte

// version is set for a release: go build -ldflags "-X main.version=1.2.3".
var version string

func main() {
	os.Exit(cli.Main(defaults, version))
}
