package pricing

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// storedMemory is a Memory's figures. Single precision is enough, since any prices give a true bound.
type storedMemory struct {
	Margins   map[string][2]float32
	Resources map[string][resourceCount]float32
}

// largestMemory limits what a short text can unpack to.
const largestMemory = 16 << 20

// MarshalText packs the memory into one word, which is empty if it holds nothing.
func (m *Memory) MarshalText() ([]byte, error) {
	r := m.Recall()
	if len(r.margins) == 0 {
		return nil, nil
	}
	stored := storedMemory{map[string][2]float32{}, map[string][resourceCount]float32{}}
	for id, margin := range r.margins {
		stored.Margins[id] = [2]float32{float32(margin.dive), float32(margin.bound)}
	}
	for id, t := range r.resources {
		stored.Resources[id] = [resourceCount]float32{float32(t.PerOrder), float32(t.PerLoad), float32(t.PerDuty)}
	}
	var packed bytes.Buffer
	writer, err := flate.NewWriter(&packed, flate.DefaultCompression)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(json.NewEncoder(writer).Encode(stored), writer.Close()); err != nil {
		return nil, err
	}
	return base64.StdEncoding.AppendEncode(nil, packed.Bytes()), nil
}

// UnmarshalText adds what MarshalText wrote to the memory.
func (m *Memory) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	unpacked := flate.NewReader(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(text)))
	var stored storedMemory
	if err := json.NewDecoder(io.LimitReader(unpacked, largestMemory)).Decode(&stored); err != nil {
		return err
	}
	r := WarmStart{map[string]margins{}, map[string]prove.ResourceDuals{}}
	for id, margin := range stored.Margins {
		r.margins[id] = margins{float64(margin[0]), float64(margin[1])}
	}
	for id, t := range stored.Resources {
		r.resources[id] = prove.ResourceDuals{PerOrder: float64(t[0]), PerLoad: float64(t[1]), PerDuty: float64(t[2])}
	}
	m.Keep(r)
	return nil
}
