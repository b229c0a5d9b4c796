package cli

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
)

var record = flag.String("record", "", "write testdata/released/interface.txt from this `binary` of a release")

// jsonRuns has every command that prints JSON. They run in turn in one folder.
var jsonRuns = []string{
	"solve builtin:sample --rule b --preselect 20 --late 10 --iterations 2000 --threads 1 --out plan.json",
	"check builtin:sample plan.json --rule b --preselect 20 --late 10",
	"check builtin:sample plan.json --trucks 2",
	"stress builtin:sample plan.json --rule b --preselect 20 --late 10 --runs 20",
	"solve builtin:shuttle --objective served --trucks 12 --iterations 200 --threads 1",
	"fleet builtin:shuttle --iterations 200 --threads 1",
	"compare days/day-001 --rules current,b --preselect 0:40:20 --iterations 200 --threads 1",
	"compare days/day-001 --trucks 2:4:1 --iterations 200 --threads 1",
	"compare days/day-001 --methods auto,edf --iterations 200 --threads 1",
	"learn days/day-001 days/day-002 --iterations 200 --threads 1",
	"bench days --iterations 200 --threads 1",
	"study --sets 2 --orders 30 --trucks 2 --preselect 20:60:20 --iterations 200 --threads 1 --dir study",
}

func TestTheReleasedCommandsFlagsAndJSONKeysAreStillThere(t *testing.T) {
	t.Parallel()
	list := filepath.Join("testdata", "released", "interface.txt")
	if *record != "" {
		if err := os.WriteFile(list, []byte(strings.Join(newProgram(t, *record).describe(), "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	released, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	today := newProgram(t, "drayplan").describe()
	for line := range strings.Lines(string(released)) {
		if !slices.Contains(today, strings.TrimSpace(line)) {
			t.Errorf("the release had this, and scripts may rely on it: %s", line)
		}
	}
}

// An unknown key or a value of another type is an error, so this holds every released setting.
func TestTheReleasedSettingsFileIsStillRead(t *testing.T) {
	t.Parallel()
	p := newProgram(t, "drayplan")
	released, err := os.ReadFile(filepath.Join("testdata", "released", "config.toml"))
	if err != nil {
		t.Fatal(err)
	}
	p.run("generate days --days 2 --orders 30 --trucks 3")
	own := strings.Replace(string(released), "\nseed = 1\n", "\nseed = 77\n", 1)
	if err := os.WriteFile(filepath.Join(p.dir, "days", "day-001", "config.toml"), []byte(own), 0o644); err != nil {
		t.Fatal(err)
	}
	if plan := p.run("solve days/day-001 --iterations 200 --json"); !strings.Contains(plan, `"seed": 77`) {
		t.Errorf("the file had no effect on this plan: %s", plan)
	}
}

// program is a build of drayplan, with a folder to work in.
type program struct {
	t         *testing.T
	path, dir string
}

func newProgram(t *testing.T, path string) program { return program{t, path, t.TempDir()} }

// run returns what a command prints. A plan with faults is no failure here.
func (p program) run(args string) string {
	var stderr strings.Builder
	cmd := exec.CommandContext(p.t.Context(), p.path, strings.Fields(args)...)
	cmd.Dir, cmd.Stderr = p.dir, &stderr
	cmd.Env = []string{"HOME=" + p.dir, "ROOT=" + testday.Root(), "PATH=" + os.Getenv("PATH")}
	out, err := cmd.Output()
	if err != nil && (len(out) == 0 || cmd.ProcessState.ExitCode() != exitFailed) {
		p.t.Fatalf("%s: %v: %s", args, err, &stderr)
	}
	return string(out)
}

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S)?`)
)

// describe lists what a script can see of the program, a fact to a line.
func (p program) describe() (facts []string) {
	commands := []string{""}
	for _, match := range commandLine.FindAllStringSubmatch(p.run("--help"), -1) {
		commands = append(commands, match[1]+" ")
	}
	for _, command := range commands {
		_, flags, _ := strings.Cut(p.run(command+"--help"), "\nFlags:")
		for _, match := range flagLine.FindAllStringSubmatch(flags, -1) {
			value := ""
			if match[3] != "" {
				value = " VALUE"
			}
			facts = append(facts, "flag "+command+match[2]+value)
			if match[1] != "" {
				facts = append(facts, "flag "+command+match[1]+value)
			}
		}
	}
	p.run("generate days --days 2 --orders 30 --trucks 3")
	for _, args := range jsonRuns {
		facts = append(facts, keysOf("json "+strings.Fields(args)[0]+" ", json.RawMessage(p.run(args+" --json")))...)
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

// keysOf lists the path of every value within one, with its type. A null says nothing of its type.
func keysOf(path string, value json.RawMessage) (keys []string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case string(value) == "null":
		return []string{path}
	case json.Unmarshal(value, &object) == nil:
		for key, member := range object {
			keys = append(keys, keysOf(path+"."+key, member)...)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			keys = append(keys, keysOf(path+"[]", item)...)
		}
	case value[0] == '"':
		keys = []string{path + " text"}
	case value[0] == 't' || value[0] == 'f':
		keys = []string{path + " truth"}
	default:
		keys = []string{path + " number"}
	}
	return append(keys, strings.TrimSpace(path))
}
