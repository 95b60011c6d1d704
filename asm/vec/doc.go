// Package vec is the vocabulary that kernels are written in. A formula builds the body of a
// loop out of [Value]s, and [Program.Compile] orders it and gives out registers, leaving each
// instruction set to spell the steps.
//
// What a formula sees:
//
//	value.go      the ops, and the arithmetic on values
//	program.go    machines, programs and constants
//	argument.go   declaring, loading and storing an argument, whatever its form
//	widen.go      float32 worked in float64
//	rare.go       a branch round the work that few lanes need
//	mistake.go    what a formula or a row of the table must not do
//	evaluate.go   a formula worked out on numbers, to find such mistakes
//
// How records become one vector per component, and back:
//
//	records.go    by blocks of 128 bits, at any stride
//	transpose.go  the square within a block
//	triples.go    gapless records of three floats, by blends
//	fields.go     vectors and quaternions, by NEON's structure loads and stores
//	permute.go    by whole vectors, where a machine can permute
//	gather.go     the network of permutes for that
//	across.go     not at all: a vector holds the floats of one record
//	mesh.go       from a mesh's batches, and to each vertex's own place
//	stage.go      routines that do so for a form which only run time knows
//	routine.go    their tables, and calling them
//
// From values to steps:
//
//	schedule.go   the order, and the ways to hide latency
//	allocate.go   registers and spills
//	calls.go      the same around a call
//	pool.go       the constants of a file
package vec
