package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

var record = flag.Bool("record", false, "write testdata/released-members.txt; for use in the checkout of a release")

// aliased lists the released types that are defined in internal packages, where .ci/apidiff does not look.
var aliased = map[string]reflect.Type{
	"scenarios.Settings":    reflect.TypeFor[scenarios.Settings](),
	"scenarios.Rule":        reflect.TypeFor[scenarios.Rule](),
	"scenarios.Step":        reflect.TypeFor[scenarios.Step](),
	"scenarios.FS":          reflect.TypeFor[scenarios.FS](),
	"scenarios.Problem":     reflect.TypeFor[scenarios.Problem](),
	"scenarios.InputError":  reflect.TypeFor[scenarios.InputError](),
	"scenarios.Report":      reflect.TypeFor[scenarios.Report](),
	"scenarios.StressLevel": reflect.TypeFor[scenarios.StressLevel](),
	"scenarios.Comparison":  reflect.TypeFor[scenarios.Comparison](),
	"scenarios.PlanFile":    reflect.TypeFor[scenarios.PlanFile](),
	"scenarios.Reason":      reflect.TypeFor[scenarios.Reason](),
	"solve.Parameters":      reflect.TypeFor[solve.Parameters](),
	"solve.Bound":           reflect.TypeFor[solve.Bound](),
}

func TestAliasedTypesKeepTheirReleasedMembers(t *testing.T) {
	var today []string
	for name, typ := range aliased {
		today = append(today, membersOf(name, typ)...)
	}
	slices.Sort(today)
	list := filepath.Join("testdata", "released-members.txt")
	if *record {
		if err := os.WriteFile(list, []byte(strings.Join(today, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	released, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(released)) {
		if !slices.Contains(today, strings.TrimSpace(line)) {
			t.Errorf("the release had this, and programs may rely on it: %s", line)
		}
	}
}

var qualifier = regexp.MustCompile(`\b[a-z]+\.`)

// membersOf lists a type's exported fields and methods, and those of the types that they hold.
func membersOf(path string, typ reflect.Type) (facts []string) {
	for slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, typ.Kind()) && typ.Name() == "" {
		typ = typ.Elem()
	}
	inner := strings.Count(path, ".") > 1
	if !strings.HasPrefix(typ.PkgPath(), module) || typ.PkgPath() == module+"model" || inner && isAliased(typ) {
		return nil
	}
	note := func(name string, of reflect.Type) {
		facts = append(facts, path+"."+name+" "+qualifier.ReplaceAllString(of.String(), ""))
	}
	if typ.Comparable() {
		facts = append(facts, path+" is comparable")
	}
	methods := reflect.PointerTo(typ)
	if typ.Kind() == reflect.Interface {
		// A further method would break those who implement it.
		methods, facts = typ, append(facts, fmt.Sprint(path, " has ", typ.NumMethod(), " methods"))
	}
	for method := range methods.Methods() {
		note(method.Name, method.Type)
	}
	if typ.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(typ) {
			if field.IsExported() {
				note(field.Name, field.Type)
				facts = append(facts, membersOf(path+"."+field.Name, field.Type)...)
			}
		}
	}
	return facts
}

func isAliased(typ reflect.Type) bool {
	for _, listed := range aliased {
		if listed == typ {
			return true
		}
	}
	return false
}
