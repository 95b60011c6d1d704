package conformance

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"hash"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

var record = flag.Bool("record", false, "rewrite testdata/digests.txt; only for a new function or a corrected result")

const digestFile = "../../../testdata/digests.txt"

// fixedInput owes nothing to a platform's arithmetic: each value is one division of
// two integers, an odd value or raw bits.
func fixedInput[F float]() source[F] {
	var state uint64
	next := func() uint64 {
		state = state*6364136223846793005 + 1442695040888963407 // Knuth's MMIX
		return state ^ state>>32
	}
	small := func(bits uint64) int64 { return int64(next()%(2<<bits+1)) - 1<<bits }
	return withPoses(func(k kind) (e element[F]) {
		bits := next() % 11 // few bits make ties, and 10 keep each integer exact in float32
		x, y, z, w := small(bits), small(bits), small(bits), small(bits)
		numerators := []int64{2 * x * w, 2 * y * w, 2 * z * w, w*w - x*x - y*y - z*z}
		if k != quats {
			numerators = []int64{
				w*w + x*x - y*y - z*z, 2 * (x*y - w*z), 2 * (x*z + w*y),
				2 * (x*y + w*z), w*w - x*x + y*y - z*z, 2 * (y*z - w*x),
				2 * (x*z - w*y), 2 * (y*z + w*x), w*w - x*x - y*y + z*z,
				x, y, z,
			}
		}
		damage := next() % 8
		for i, numerator := range numerators {
			switch {
			case damage == 0 && next()%3 == 0:
				e[i] = oddValue[F](next())
			case damage == 1:
				e[i] = fromBits[F](next())
			case damage == 2 && i%3 < int(bits%4):
			default:
				if damage == 3 {
					numerator += small(2 * bits)
				}
				e[i] = F(numerator) / F(w*w+x*x+y*y+z*z)
			}
		}
		return e
	})
}

type digests map[string]hash.Hash

func add[F float](d digests, name string, values ...F) {
	if d[name] == nil {
		d[name] = sha256.New()
	}
	var data []byte
	for _, x := range values {
		bits := math.Float64bits(float64(x))
		if x != x {
			bits = math.MaxUint64
		}
		data = binary.LittleEndian.AppendUint64(data, bits)
	}
	d[name].Write(data)
}

func addBatchFunctions[F float](d digests) {
	for _, fn := range functions {
		input := fixedInput[F]()
		for _, mix := range fn.mainMixes()[:2] {
			args := arguments(mix, 1001, misaligned[F](0, 0), input)
			err := bind(fn, args...)()
			for _, a := range args {
				add(d, fn.name, a.floats()...)
			}
			// Mend each fault that a Check function finds, to hear of the next.
			for e := new(quatmat.ElementError); errors.As(err, &e); err = bind(fn, args...)() {
				add(d, fn.name, float64(e.Index), float64(len(e.Err.Error())), e.Deviation)
				args[0].set(e.Index, element[F]{0: 1, 4: 1, 8: 1})
			}
		}
	}
}

func addScalarFunctions[F float](d digests) {
	input := fixedInput[F]()
	for i := range 2000 {
		e := [...]element[F]{input(quats), input(quats), input(mats), input(vecs)}
		q, m := e[0].quat(), e[2].mat()
		r, s := scalar.Decompose(m)
		for name, result := range map[string]element[F]{
			"ToMat":                  fromMat(scalar.ToMat(q)),
			"ToMatNormalized":        fromMat(scalar.ToMatNormalized(q)),
			"ToMatPrecise":           fromMat(scalar.ToMatPrecise(q)),
			"ToMatStandard":          fromMat(scalar.ToMatStandard(q)),
			"ToAxis":                 fromVec(scalar.ToAxis(q, scalar.Axis(i%3))),
			"ToQuat":                 fromQuat(scalar.ToQuat(m)),
			"ToQuatPrecise":          fromQuat(scalar.ToQuatPrecise(m)),
			"ToQuatNearest":          fromQuat(scalar.ToQuatNearest(m)),
			"ToQuatBestFit":          fromQuat(scalar.ToQuatBestFit(m)),
			"ToQuatDay":              fromQuat(scalar.ToQuatDay(m)),
			"ToQuatStandard":         fromQuat(scalar.ToQuatStandard(m)),
			"ToQuatSmallAngle":       fromQuat(scalar.ToQuatSmallAngle(m)),
			"ToQuatAlmostBranchFree": fromQuat(scalar.ToQuatAlmostBranchFree(m, 0.25)),
			"ToQuatMagnitudes":       fromQuat(scalar.ToQuatMagnitudes(m)),
			"ToQuatOverkill":         fromQuat(scalar.ToQuatOverkill(m)),
			"ToQuatOverkillNaive":    fromQuat(scalar.ToQuatOverkillNaive(m)),
			"Compose":                fromMat(scalar.Compose(q, e[3].vec())),
			"Decompose":              {r.X, r.Y, r.Z, r.W, s.X, s.Y, s.Z},
		} {
			add(d, "scalar."+name, result[:9]...)
		}
		blend := fromQuat(scalar.Slerp(q, e[1].quat(), e[3][0]))
		add(d, "scalar.Slerp", blend[:4]...)
		roundTrip := scalar.ToQuat(scalar.ToMat(q))
		add(d, "scalar.AngleBetween", scalar.AngleBetween(q, e[1].quat()), scalar.AngleBetween(q, roundTrip))
	}
}

func TestSameBitsEverywhere(t *testing.T) {
	eachBackend(t, func(t *testing.T) {
		d := digests{}
		addBatchFunctions[float32](d)
		addBatchFunctions[float64](d)
		addScalarFunctions[float32](d)
		addScalarFunctions[float64](d)
		var got string
		for _, name := range slices.Sorted(maps.Keys(d)) {
			got += fmt.Sprintf("%x %s\n", d[name].Sum(nil)[:16], name)
		}
		if *record {
			if err := os.WriteFile(digestFile, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		file, err := os.ReadFile(digestFile)
		if err != nil {
			t.Fatal(err)
		}
		want := strings.ReplaceAll(string(file), "\r", "")
		if got != want {
			recorded := func(line string) bool { return strings.Contains(want, line) }
			changed := slices.DeleteFunc(strings.Split(got, "\n"), recorded)
			t.Errorf("the digests differ from %s in %q", digestFile, changed)
		}
	})
}

func TestEveryScalarFunctionHasADigest(t *testing.T) {
	recorded, err := os.ReadFile(digestFile)
	if err != nil {
		t.Fatal(err)
	}
	names := exportedFunctions(t, "../../../scalar", func(string) bool { return true })
	for _, name := range names {
		if !slices.Contains(strings.Fields(string(recorded)), "scalar."+name) {
			t.Errorf("scalar.%s has no digest: add it to addScalarFunctions, and record", name)
		}
	}
	if len(names) == 0 {
		t.Error("found no function")
	}
}
