package solve

// MarshalText packs the memory into one word, which is empty if it holds nothing.
func (m *Memory) MarshalText() ([]byte, error) {
	if m == nil {
		return nil, nil
	}
	return m.prices.MarshalText()
}

// UnmarshalText adds what MarshalText wrote to the memory.
func (m *Memory) UnmarshalText(text []byte) error { return m.prices.UnmarshalText(text) }
