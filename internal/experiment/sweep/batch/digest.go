package batch

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/model"
)

// Digest tells apart values that JSON can hold.
func Digest[T any](value T) string {
	data, _ := json.Marshal(value) // plain structs; validated settings hold no NaN
	return fmt.Sprintf("%.8x", sha256.Sum256(data))
}

// DayDigest tells days apart by all that a plan depends on. A day that uses nothing newer than format 1 keeps
// the digest that it had then, so that work which was begun on it resumes.
func DayDigest(day *model.Day) string {
	hash := sha256.New()
	var newer bytes.Buffer
	unnamed := *day
	// The buffer moves times within a plan, but changes neither its routes nor its cost.
	unnamed.Name, unnamed.Travel, unnamed.Buffer = "", nil, 0
	printer{hash, &newer}.fields(reflect.ValueOf(unnamed), "day")
	var legs []byte
	for from := range model.SiteRef(len(day.Sites)) {
		legs = legs[:0]
		for to := range model.SiteRef(len(day.Sites)) {
			// In single precision, which hides how processors differ in the last digits.
			leg := day.Drive(from, to)
			legs = binary.LittleEndian.AppendUint32(legs, math.Float32bits(float32(leg.Minutes)))
			legs = binary.LittleEndian.AppendUint32(legs, math.Float32bits(float32(leg.Km)))
		}
		hash.Write(legs)
	}
	hash.Write(newer.Bytes())
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// firstFields are those that a type had in format 1, or nil for a type that has gained none.
func firstFields(t reflect.Type) []string {
	switch t {
	case reflect.TypeFor[model.Day]():
		return strings.Fields("Sites Orders Trucks TrailerSwap Lateness")
	case reflect.TypeFor[model.Site]():
		return strings.Fields("ID Name Kind Position Hours Empties")
	case reflect.TypeFor[model.Order]():
		return strings.Fields("ID Type Size Pickup Drop Load OwnCost CarrierPrice Pin")
	case reflect.TypeFor[model.Stop]():
		return strings.Fields("Site Window Handling")
	case reflect.TypeFor[model.Pin]():
		return strings.Fields("Kind Truck")
	case reflect.TypeFor[model.Truck]():
		return strings.Fields("ID Row Start End Shift Capacity MaxOrders FixedCost CostPerKm CostPerDriveHour Locked")
	}
	return nil
}

// printer writes a value's first fields as fmt would, and apart from them the newer ones that are set.
type printer struct{ first, newer io.Writer }

func (p printer) value(v reflect.Value, path string) {
	switch {
	case v.Kind() == reflect.Slice:
		fmt.Fprint(p.first, "[")
		for i := range v.Len() {
			if i > 0 {
				fmt.Fprint(p.first, " ")
			}
			p.value(v.Index(i), fmt.Sprint(path, i))
		}
		fmt.Fprint(p.first, "]")
	case firstFields(v.Type()) != nil:
		fmt.Fprint(p.first, "{")
		p.fields(v, path)
		fmt.Fprint(p.first, "}")
	default:
		fmt.Fprint(p.first, v)
	}
}

func (p printer) fields(v reflect.Value, path string) {
	first := firstFields(v.Type())
	for i, name := range first {
		if i > 0 {
			fmt.Fprint(p.first, " ")
		}
		p.value(v.FieldByName(name), path+name)
	}
	for i := range v.NumField() {
		// A plan's times count from the date, so it changes nothing.
		if name := v.Type().Field(i).Name; !slices.Contains(first, name) && name != "Date" && !v.Field(i).IsZero() {
			fmt.Fprintln(p.newer, path, name, reflect.Indirect(v.Field(i)))
		}
	}
}
