package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/qmuntal/gltf"
)

var (
	// aboutLooks matches the extensions that change neither nodes nor vertices.
	aboutLooks = regexp.MustCompile(`^[A-Z]+_(texture|materials|lights)_`)
	// glTF allows this type in a data URI, but package gltf takes only the other.
	gltfBuffer  = regexp.MustCompile(`"data:application\\?/gltf-buffer;`)
	octetStream = []byte(`"data:application/octet-stream;`)
)

func open(path string) (*gltf.Document, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	doc := new(gltf.Document)
	err = gltf.NewDecoderFS(bytes.NewReader(withOctetStreams(file)), os.DirFS(filepath.Dir(path))).Decode(doc)
	// A compressed file fails on its buffers, once the list of extensions has been read.
	for _, name := range doc.ExtensionsRequired {
		if !aboutLooks.MatchString(name) {
			return nil, fmt.Errorf("it needs the extension %s, which is not supported", name)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read it as glTF: %w", err)
	}
	return doc, nil
}

func withOctetStreams(file []byte) []byte {
	// A binary file has its own length and that of its JSON at these offsets.
	const fileLength, jsonLength, jsonStart = 8, 12, 20
	if len(file) < jsonStart || !bytes.HasPrefix(file, []byte("glTF")) {
		return gltfBuffer.ReplaceAll(file, octetStream)
	}
	jsonEnd := min(jsonStart+int64(binary.LittleEndian.Uint32(file[jsonLength:])), int64(len(file)))
	json := gltfBuffer.ReplaceAll(file[jsonStart:jsonEnd], octetStream)
	file = slices.Concat(file[:jsonStart], json, file[jsonEnd:])
	binary.LittleEndian.PutUint32(file[fileLength:], uint32(len(file)))
	binary.LittleEndian.PutUint32(file[jsonLength:], uint32(len(json)))
	return file
}
