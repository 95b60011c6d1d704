module github.com/quatmat/quatmat/examples/gltf

go 1.23.0

require (
	github.com/qmuntal/gltf v0.28.0
	github.com/quatmat/quatmat v0.0.0
)

require golang.org/x/sys v0.35.0 // indirect

replace github.com/quatmat/quatmat => ../../
