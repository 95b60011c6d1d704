package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

const (
	quatBytes = 16
	// nearUnit admits quaternions that were stored with two or three decimals.
	nearUnit = 0.01
)

func random(n int) quatmat.Quats[float32] {
	q, r := quatmat.MakeQuats[float32](n), sample.New(1, 0)
	for i := range n {
		q.Set(i, sample.Uniform[float32](r))
	}
	return q
}

func readFile(path string) (none quatmat.Quats[float32], err error) {
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()

	// Checking block by block samples a wrong file away at once, however large.
	all := quatmat.PackedQuats[float32]{Order: quatmat.XYZW}
	block := make([]byte, 4096*quatBytes)
	var start []byte
	for size := len(block); size == len(block); {
		size, err = io.ReadFull(file, block)
		if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
			return none, err
		}
		done := all.Len()
		if done == 0 {
			start = slices.Clone(block[:size])
		}
		all.Data = append(all.Data, decode[float32](block[:size], binary.LittleEndian).Data...)
		var bad *quatmat.ElementError
		if errors.As(quatmat.CheckQuats(all.Slice(done, all.Len()), nearUnit), &bad) {
			i := done + bad.Index
			const format = "%s does not hold near-unit float32 quaternions: element %d, %.4g, is %w%s"
			return none, fmt.Errorf(format, path, i, all.Data[4*i:4*i+4], bad.Err, likelyCause(start))
		}
		if size%quatBytes != 0 {
			const format = "%s is cut off: its %d bytes are not a whole number of %d-byte quaternions%s"
			return none, fmt.Errorf(format, path, done*quatBytes+size, quatBytes, likelyCause(start))
		}
	}
	if all.Len() == 0 {
		return none, fmt.Errorf("%s is empty", path)
	}
	q := quatmat.MakeQuats[float32](all.Len())
	quatmat.CopyQuats(q, all)
	return q, nil
}

// decode returns the whole quaternions in data.
func decode[F quatmat.Float](data []byte, order binary.ByteOrder) quatmat.PackedQuats[F] {
	floats := make([]F, len(data)/binary.Size(F(0))&^3)
	if _, err := binary.Decode(data, order, floats); err != nil {
		panic(err) // the floats are cut to fit
	}
	return quatmat.PackedQuats[F]{Data: floats, Order: quatmat.XYZW}
}
