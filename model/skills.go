package model

import (
	"slices"
	"strings"
)

// Skills is a set of names such as "adr" or "pass". Make one with NewSkills; the zero value is empty.
type Skills string

// NewSkills trims and lowers the names, and drops empty and repeated ones.
func NewSkills(names ...string) Skills {
	var list []string
	for name := range strings.SplitSeq(strings.Join(names, ";"), ";") {
		if name = strings.ToLower(strings.TrimSpace(name)); name != "" {
			list = append(list, name)
		}
	}
	slices.Sort(list)
	return Skills(strings.Join(slices.Compact(list), ";"))
}

// List gives the names in alphabetical order.
func (s Skills) List() []string {
	if s == "" {
		return nil
	}
	return strings.Split(string(s), ";")
}

// Has reports whether the set holds a name.
func (s Skills) Has(name string) bool {
	for own := range strings.SplitSeq(string(s), ";") {
		if own == name {
			return true
		}
	}
	return false
}

// Class2 is the skill that class 2 cargo needs where Day.GuardsClass2, and Hazmat does as well.
// An order or a site that lists one of them needs just that one.
const (
	Class2 = "adr"
	Hazmat = "hazmat"
)

// CoverClass2 reports whether the skills allow class 2 cargo.
func (s Skills) CoverClass2() bool { return s.Has(Class2) || s.Has(Hazmat) }

// Dangerous reports whether the type carries class 2 cargo.
func (t OrderType) Dangerous() bool { return t == DangerousImport || t == DangerousExport }

// Needs is every skill that an order asks of a truck: its own, its sites' and its cargo's.
func (d *Day) Needs(o *Order) Skills { return d.Lacks("", o) }

// Lacks is those of an order's needs that a truck with some skills does not meet.
func (d *Day) Lacks(has Skills, o *Order) Skills {
	sets := [3]Skills{o.Skills, d.Sites[o.Drop.Site].Skills, d.Sites[o.FirstSite()].Skills}
	var lacking []string
	for _, set := range sets {
		for name := range strings.SplitSeq(string(set), ";") {
			if name != "" && !has.Has(name) {
				lacking = append(lacking, name)
			}
		}
	}
	if d.GuardsClass2 && o.Type.Dangerous() && !has.CoverClass2() && !slices.Contains(lacking, Hazmat) {
		lacking = append(lacking, Class2)
	}
	if lacking == nil {
		return ""
	}
	return NewSkills(lacking...)
}
