package drive

import (
	"strings"
	"sync"
	"testing"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/ui/internal/shell"
)

// snapshot is the workbench at one moment. Changed is closed when there is a later one.
type snapshot struct {
	view        tea.View
	handled     int
	idle, ended bool
	changed     chan struct{}
}

// fromUser marks a message that the test is waiting on.
type fromUser struct{ msg tea.Msg }

// watcher is the workbench's model, with every frame published to the test.
type watcher struct {
	app *shell.Shell

	mu   sync.Mutex
	last snapshot
}

func (w *watcher) now() snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.last
}

func (w *watcher) publish(change func(*snapshot)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	change(&w.last)
	close(w.last.changed)
	w.last.changed = make(chan struct{})
}

func (w *watcher) Init() tea.Cmd { return w.app.Init() }

func (w *watcher) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	handled := 0
	if sent, is := msg.(fromUser); is {
		msg, handled = sent.msg, 1
	}
	_, cmd := w.app.Update(msg)
	view, idle := w.app.View(), w.app.Idle()
	w.publish(func(s *snapshot) { s.view, s.idle, s.handled = view, idle, s.handled+handled })
	return w, cmd
}

func (w *watcher) View() tea.View { return w.now().view }

func keyNamed(t testing.TB, name string) tea.KeyPressMsg {
	t.Helper()
	var key tea.KeyPressMsg
	rest := name
	for prefix, modifier := range map[string]tea.KeyMod{"ctrl+": tea.ModCtrl, "shift+": tea.ModShift} {
		if after, has := strings.CutPrefix(name, prefix); has {
			rest, key.Mod = after, modifier
		}
	}
	key.Code = map[string]rune{
		"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "space": tea.KeySpace, "backspace": tea.KeyBackspace,
		"delete": tea.KeyDelete, "up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
		"home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "f1": tea.KeyF1,
	}[rest]
	if key.Code == 0 {
		key.Code = unicode.ToLower([]rune(rest)[0])
		if key.Mod == 0 {
			key.Text = rest
		}
	}
	if key.String() != name || key.Text != "" && len([]rune(key.Text)) > 1 {
		t.Fatalf("there is no key called %q", name)
	}
	return key
}
