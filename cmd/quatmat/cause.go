package main

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/quatmat/quatmat"
)

// likelyCause guesses the format of a refused file from its start. It returns the end of a
// message, or "".
func likelyCause(start []byte) string {
	var format string
	switch {
	case bytes.HasPrefix(start, []byte("\x93NUMPY")):
		return `; it looks like a NumPy .npy file, so write it with array.astype("<f4").tofile(name)`
	case holdsRotations[float32](start, binary.LittleEndian):
		return ""
	case holdsRotations[float64](start, binary.LittleEndian):
		format = "float64"
	case holdsRotations[float32](start, binary.BigEndian):
		format = "big-endian float32"
	case holdsRotations[float64](start, binary.BigEndian):
		format = "big-endian float64"
	case isText(start):
		format = "text"
	default:
		return ""
	}
	return "; it looks like " + format + ", but must be raw little-endian float32"
}

// holdsRotations looks at the first few, since a later one may be damaged.
func holdsRotations[F quatmat.Float](data []byte, order binary.ByteOrder) bool {
	q := decode[F](data, order)
	return q.Len() > 0 && quatmat.CheckQuats(q.Slice(0, min(q.Len(), 4)), nearUnit) == nil
}

// isText takes UTF-8, and UTF-16 by its byte order mark.
func isText(data []byte) bool {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		return true
	}
	text := string(data)
	control := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	// The data may end within a character.
	return !strings.ContainsFunc(text, control) && len(text)-len(strings.ToValidUTF8(text, "")) < utf8.UTFMax
}
