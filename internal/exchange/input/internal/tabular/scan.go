package tabular

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
)

// token is one piece of XML. Its bytes are valid only until the next one is read.
type token struct {
	kind tokenKind
	// name is an element's, without its prefix.
	name []byte
	// data is an opening tag's attributes, or text.
	data []byte
}

type tokenKind int

const (
	opening tokenKind = iota
	closing
	characters
)

func (t token) is(kind tokenKind, name string) bool { return t.kind == kind && string(t.name) == name }

// attribute is nil where the tag has none of that name, with or without a prefix.
func (t token) attribute(name string) []byte {
	for rest := t.data; ; {
		key, after, _ := bytes.Cut(rest, []byte("="))
		if after = bytes.TrimSpace(after); len(after) == 0 {
			return nil
		}
		var value []byte
		value, rest, _ = bytes.Cut(after[1:], after[:1])
		if key = bytes.TrimSpace(key); string(key[bytes.IndexByte(key, ':')+1:]) == name && !bytes.HasPrefix(key, []byte("xmlns")) {
			return value
		}
	}
}

// scanXML hands each token to visit. It takes the place of encoding/xml for sheets and their
// texts, where that package's allocations would take most of the time of loading a day.
func scanXML(r io.Reader, visit func(token) error) error {
	const longestToken = 1 << 20
	scanner, depth := bufio.NewScanner(r), 0
	scanner.Buffer(make([]byte, 1<<16), longestToken)
	scanner.Split(splitXML)
	for scanner.Scan() {
		var err error
		switch piece := scanner.Bytes(); {
		case piece[0] != '<':
			if bytes.IndexByte(piece, '&') >= 0 {
				piece = []byte(html.UnescapeString(string(piece)))
			}
			err = visit(token{kind: characters, data: piece})
		case bytes.HasPrefix(piece, []byte(cdataStart)):
			err = visit(token{kind: characters, data: piece[len(cdataStart) : len(piece)-len(cdataEnd)]})
		case piece[1] == '!' && piece[2] != '-' && bytes.Contains(piece, []byte("<!ENTITY")):
			err = errors.New("it declares XML entities, which are not resolved")
		case piece[1] == '?' || piece[1] == '!':
		case piece[1] == '/':
			depth--
			err = visit(tag(closing, piece[2:len(piece)-1]))
		default:
			inside, empty := bytes.CutSuffix(piece[1:len(piece)-1], []byte("/"))
			t := tag(opening, inside)
			err = visit(t)
			if !empty {
				depth++
			} else if err == nil {
				err = visit(token{kind: closing, name: t.name})
			}
		}
		if err != nil {
			return err
		}
	}
	if scanner.Err() == nil && depth != 0 {
		return io.ErrUnexpectedEOF
	}
	return scanner.Err()
}

func tag(kind tokenKind, inside []byte) token {
	start, end := 0, 0
	for ; end < len(inside) && inside[end] > ' '; end++ {
		if inside[end] == ':' {
			start = end + 1
		}
	}
	return token{kind, inside[start:end], inside[end:]}
}

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

// splitXML cuts off one tag, comment or run of text.
func splitXML(data []byte, atEOF bool) (int, []byte, error) {
	switch length := tokenLength(data); {
	case length > 0:
		return length, data[:length], nil
	case atEOF && len(bytes.TrimSpace(data)) > 0:
		return 0, nil, io.ErrUnexpectedEOF
	}
	return 0, nil, nil
}

// tokenLength is not positive where data ends inside its first token.
func tokenLength(data []byte) int {
	through := func(end string) int {
		if at := bytes.Index(data, []byte(end)); at >= 0 {
			return at + len(end)
		}
		return 0
	}
	switch {
	case len(data) == 0 || data[0] != '<':
		return bytes.IndexByte(data, '<')
	case bytes.HasPrefix(data, []byte(cdataStart)):
		return through(cdataEnd)
	case bytes.HasPrefix(data, []byte("<!--")):
		return through("-->")
	}
	var quote byte
	for i, c := range data {
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return i + 1
		}
	}
	return 0
}
