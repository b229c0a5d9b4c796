package text

import (
	"slices"
	"testing"
)

func TestShortenedNamesCanBeToldApart(t *testing.T) {
	names := []string{
		"Senoko warehouse 48", "Senoko warehouse 4", "Sungei Kadut warehouse 12", "Sungei Kadut warehouse 13", "Tuas warehouse 7",
		"Tuas Port", "ContainerTerminalNorth", "ContainerTerminalSouth", "Rotterdam Maasvlakte Gate A", "Rotterdam Maasvlakte Gate B",
		"Distribution centre Venlo (cold store)", "Distribution centre Venray (cold store)",
		"東京港大井コンテナ埠頭一号", "東京港大井コンテナ埠頭二号",
	}
	for width := range 45 {
		short := Shorten(names, width)
		for i, name := range short {
			if Width(name) > width || Width(names[i]) <= width && name != names[i] {
				t.Errorf("%q became %q in %d columns", names[i], name, width)
			}
			if width >= 10 && slices.Index(short, name) != i {
				t.Errorf("in %d columns, %q stands for two names", width, name)
			}
		}
	}
	if got := Shorten(names, 12); got[0] != "Senoko w. 48" {
		t.Errorf("got %q", got)
	}
}
