package shell

import (
	"cmp"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// terminal is what the user's terminal has said about itself.
type terminal struct {
	look.Terminal
	width, height int
	// answered says that Light is the terminal's own word, not a guess from the environment.
	answered bool
}

func (t *terminal) learn(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			t.width, t.height = msg.Width, msg.Height
		}
	case tea.BackgroundColorMsg:
		t.Light, t.answered = !msg.IsDark(), true
	case tea.ColorProfileMsg:
		t.FewColours = msg.Profile < colorprofile.ANSI256
	case tea.EnvMsg:
		t.ASCII = lacksUnicode(msg)
		colours := msg.Getenv("COLORFGBG")
		if !t.answered {
			t.Light = strings.HasSuffix(colours, ";15") || strings.HasSuffix(colours, ";7")
		}
	}
}

// lacksUnicode trusts only a locale that names another character set: SSH clients and containers
// often pass none, on terminals that manage UTF-8 well.
func lacksUnicode(env tea.EnvMsg) bool {
	locale := strings.ToLower(cmp.Or(env.Getenv("LC_ALL"), env.Getenv("LC_CTYPE"), env.Getenv("LANG")))
	return strings.Contains(locale, ".") && !strings.Contains(locale, "utf") || strings.HasPrefix(env.Getenv("TERM"), "vt")
}

// theme is the theme for this terminal and the user's settings: current, while that still suits.
func (t *terminal) theme(current *look.Theme, preferences settings.Workbench) *look.Theme {
	wanted := t.Terminal
	wanted.ASCII = wanted.ASCII || preferences.ASCII
	wanted.Light = preferences.Theme == settings.LightTheme || wanted.Light && preferences.Theme != settings.DarkTheme
	if wanted == current.Terminal {
		return current
	}
	return look.New(wanted)
}
