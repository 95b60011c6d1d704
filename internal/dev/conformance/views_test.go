package conformance

import (
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// An entity has something that is no float before, between and after its records.
type entity[F float] struct {
	name     string
	position scalar.Vec[F]
	parent   *int
	rotation mathglQuat[F]
	visible  bool
	size     F
	tags     []int
	world    [4][4]F
	id       uint16
}

func entityViews[F float](list []entity[F]) (
	quatmat.PackedMats[F], quatmat.PackedVecs[F], quatmat.PackedQuats[F], quatmat.UniformScales[F],
) {
	return quatmat.MatField[F](list, func(e *entity[F]) *[4][4]F { return &e.world }, quatmat.ColMajor4x4),
		quatmat.VecField[F](list, func(e *entity[F]) *scalar.Vec[F] { return &e.position }),
		quatmat.QuatField[F](list, func(e *entity[F]) *mathglQuat[F] { return &e.rotation }, quatmat.WXYZ),
		quatmat.ScaleField(list, func(e *entity[F]) *F { return &e.size })
}

func TestViewsUnderTheCollector(t *testing.T) {
	everywhere(t, viewsUnderTheCollector[float32], viewsUnderTheCollector[float64])
}

func viewsUnderTheCollector[F float](t *testing.T) {
	const n = 301
	r, list := sample.New(25, 0), make([]entity[F], n)
	var rotations []scalar.Quat[F]
	for i := range list {
		q, parent := sample.Uniform[F](r), i
		rotations = append(rotations, q)
		list[i] = entity[F]{
			name: fmt.Sprint("entity ", i), parent: &parent, visible: true, tags: []int{i}, id: uint16(i),
			position: scalar.Vec[F]{X: F(i), Y: 1, Z: 2}, rotation: mathglQuat[F]{q.W, [3]F{q.X, q.Y, q.Z}},
			size: F(1 + i),
		}
	}
	world, position, rotation, size := entityViews(list)
	var collections atomic.Int32
	go func() {
		for ; collections.Load() < 5; collections.Add(1) {
			runtime.GC()
		}
	}()
	for more := true; more; runtime.Gosched() {
		more = collections.Load() < 5
		quatmat.Compose(world, position, rotation, size)
		quatmat.Decompose(position, rotation, quatmat.Vecs[F]{}, world)
		quatmat.CopyQuats(rotation, quatmat.QuatsOf[F](rotations, quatmat.XYZW))
	}
	for i, e := range list {
		want := scalar.Compose(rotations[i], scalar.Vec[F]{X: F(1 + i), Y: F(1 + i), Z: F(1 + i)})
		if world.At(i) != want || e.world[0][1] != want.M10 || e.world[3] != [4]F{F(i), 1, 2, 1} ||
			e.name != fmt.Sprint("entity ", i) || *e.parent != i || !e.visible ||
			e.size != F(1+i) || len(e.tags) != 1 || e.tags[0] != i || int(e.id) != i {
			t.Fatalf("entity %d is %+v", i, e)
		}
	}
}

func TestViewsCoverExactlyTheirRecords(t *testing.T) {
	list := make([]entity[float64], 3, 9)
	world, position, _, size := entityViews(list)
	if world.Len() != 3 || &position.Data[0] != &list[0].position.X ||
		&world.Data[cap(world.Data)-1:][:1][0] != &list[2].world[3][3] || &size.Data[size.Stride] != &list[1].size {
		t.Errorf("got %v, %v and %v", world, position, size)
	}
	vectors := make([]struct{ X, Y, Z float32 }, 2, 9)
	quatmat.VecsOf[float32](vectors).Set(1, scalar.Vec[float32]{Z: 5})
	if v := quatmat.VecsOf[float32](vectors); v.Len() != 2 || cap(v.Data) != 6 || vectors[1].Z != 5 {
		t.Errorf("%v views %v", v, vectors)
	}
}

func TestEmptyViewsAreNotLeftOut(t *testing.T) {
	type record struct{ V [3]float32 }
	m, q := quatmat.MatsOf[float32](make([][16]float32, 2), quatmat.ColMajor4x4), quatmat.MakeQuats[float32](2)
	none := quatmat.Vecs[float32]{}
	for _, list := range [][]record{nil, {}} {
		size := quatmat.ScaleField(list, func(*record) *float32 { panic("the selector was called") })
		wantPanic(t, func() { quatmat.Compose(m, none, q, size) }, "s has length 0")
		for _, v := range []quatmat.PackedVecs[float32]{
			quatmat.VecsOf[float32](list),
			quatmat.VecField[float32](list, func(*record) *[3]float32 { panic("the selector was called") }),
			{Data: quatmat.BytesAsFloats[float32](nil)},
		} {
			wantPanic(t, func() { quatmat.Compose(m, v, q, none) }, "t has length 0")
			wantPanic(t, func() { quatmat.ComposeNormalized(m, none, q, v) }, "s has length 0")
			wantPanic(t, func() { quatmat.Decompose(none, q, v, m) }, "s has length 0")
			wantPanic(t, func() { quatmat.DecomposeRigid(v, q, m) }, "t has length 0")
		}
	}
	world, position, rotation, size := entityViews[float64](nil)
	quatmat.Compose(world, position, rotation, size)
	if n := world.Len() + position.Len() + rotation.Len() + size.Len(); n != 0 {
		t.Errorf("views of nil have %d elements", n)
	}
}

func TestViewsRefuseMisuse(t *testing.T) {
	type tagged struct {
		V  [3]float32
		ID int32
	}
	type joint struct {
		t [3]float32
		r [4]float32
		w [4]float64
	}
	joints, elsewhere := make([]joint, 2), new(joint)
	wantPanic(t, func() { quatmat.QuatsOf[float32]([][3]float32(nil), quatmat.XYZW) },
		"QuatsOf: [3]float32 is 3 float32 in 12 bytes", "4 in 16")
	wantPanic(t, func() { quatmat.QuatsOf[float32]([]tagged{}, quatmat.XYZW) },
		"QuatsOf: ", "tagged holds int32", "16 bytes")
	wantPanic(t, func() { quatmat.QuatsOf[float32]([][2]float64{}, quatmat.XYZW) }, "holds float64, want only float32")
	wantPanic(t, func() { quatmat.QuatsOf[float32]([][4]float32{}, 0) }, "QuatsOf: Order is 0")
	wantPanic(t, func() { quatmat.MatsOf[float32]([][16]float32{}, quatmat.RowMajor3x4) },
		"MatsOf: [16]float32 is 16", "RowMajor3x4 is 12 in 48")
	wantPanic(t, func() { quatmat.MatsOf[float32]([][16]float32{}, 9) }, "MatsOf: Layout is 9")
	wantPanic(t, func() { quatmat.VecsOf[float64]([][4]float64{}) }, "VecsOf: [4]float64 is 4 float64")
	wantPanic(t, func() { quatmat.VecField[float32](joints, func(j *joint) *[4]float32 { return &j.r }) },
		"VecField: [4]float32 is 4")
	wide := func(j *joint) *[4]float64 { return &j.w }
	wantPanic(t, func() { quatmat.QuatField[float32](joints, wide, quatmat.XYZW) },
		"QuatField: [4]float64 holds float64")
	wantPanic(t, func() {
		quatmat.MatField[float32](joints, func(j *joint) *[4]float32 { return &j.r }, quatmat.Std140Mat3)
	}, "MatField: [4]float32 is 4")
	wantPanic(t, func() { quatmat.VecField[float32, joint, [3]float32](joints, nil) }, "VecField: field is nil")
	wantPanic(t, func() { quatmat.VecField[float32](joints, func(*joint) *[3]float32 { return nil }) },
		"field returns nil", "[3]float32 of 12 bytes", "joint")
	for _, stray := range []*[3]float32{&elsewhere.t, &joints[1].t} {
		wantPanic(t, func() { quatmat.VecField[float32](joints, func(*joint) *[3]float32 { return stray }) },
			"VecField: field points outside its element")
	}
	floats := make([]float32, 12)
	rows := unsafe.Slice((*[4]float32)(floats[4:]), 2)
	for _, start := range []int{3, 6} { // one float before the element, and one past it
		wantPanic(t, func() {
			quatmat.VecField[float32](rows, func(*[4]float32) *[3]float32 { return (*[3]float32)(floats[start:]) })
		}, "outside its element")
	}
	wantPanic(t, func() { quatmat.ScaleField([][3]float32{{}}, func(*[3]float32) *float64 { return new(float64) }) },
		"ScaleField: [3]float32 has 12 bytes", "8 of float64")
	for _, small := range [][][2]float32{nil, make([][2]float32, 4)} { // the record is larger than its element
		wantPanic(t, func() {
			whole := func(e *[2]float32) *[3]float32 { return (*[3]float32)(unsafe.Pointer(e)) }
			quatmat.VecField[float32](small, whole)
		}, "outside its element", "12 bytes within the 8")
	}
	wantPanic(t, func() { quatmat.Floats[float32]([]tagged{}) }, "QuatField")
}

func TestBytesAsFloats(t *testing.T) {
	floats := []float64{1, 2, 3}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&floats[0])), 24)
	view := quatmat.BytesAsFloats[float64](bytes[8:16])
	view[0] *= 5
	if len(view) != 1 || cap(view) != 1 || floats[1] != 10 ||
		len(quatmat.BytesAsFloats[float32](bytes[4:])) != 5 {
		t.Errorf("%v views %v", view, floats)
	}
	wantPanic(t, func() { quatmat.BytesAsFloats[float64](bytes[:12]) }, "BytesAsFloats: b has 12 bytes", "float64 of 8")
	wantPanic(t, func() { quatmat.BytesAsFloats[float32](bytes[2:10]) },
		"BytesAsFloats: b is misaligned by 2", "float32")
}

// firstUseAllocates views a type that no earlier call has seen.
func firstUseAllocates[Tag any]() bool {
	type quat struct {
		_ [0]float32
		V struct{ X, Y, Z float32 }
		W float32
	}
	var list [2]struct {
		tag Tag
		r   quat
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	floats := quatmat.Floats[float32]([]struct{ a, b quat }{{}})
	q := quatmat.QuatField[float32](list[:], func(e *struct {
		tag Tag
		r   quat
	}) *quat {
		return &e.r
	}, quatmat.XYZW)
	runtime.ReadMemStats(&after)
	return after.Mallocs > before.Mallocs || len(floats) != 8 || q.Len() != 2
}

func TestViewsDoNotAllocate(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	// The count is the whole process's, so another goroutine may spoil one try.
	if firstUseAllocates[int8]() && firstUseAllocates[int16]() && firstUseAllocates[int32]() {
		t.Error("the first view of a type allocates")
	}
	bytes := make([]byte, 9*16*4)
	allocs := testing.AllocsPerRun(3, func() {
		var list [9]entity[float32]
		var vectors [9][3]float32
		world, position, rotation, size := entityViews(list[:])
		quatmat.Compose(world, position, rotation, size)
		quatmat.CopyVecs(quatmat.VecsOf[float32](vectors[:]), position)
		mapped := quatmat.PackedMats[float32]{Data: quatmat.BytesAsFloats[float32](bytes), Layout: quatmat.RowMajor4x4}
		quatmat.CopyMats(mapped, world)
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

// composeAnyVecs was written when Compose took only a VecArray as its scale.
func composeAnyVecs[F float, V quatmat.VecArray[F]](m quatmat.Mats[F], q quatmat.Quats[F], s V) {
	quatmat.Compose(m, quatmat.Vecs[F]{}, q, s)
	quatmat.Compose[F, quatmat.Mats[F], quatmat.Vecs[F], quatmat.Quats[F], V](m, quatmat.Vecs[F]{}, q, s)
}

func TestGenericCallersOfComposeStillWork(t *testing.T) {
	m, q := quatmat.MakeMats[float32](1), quatmat.MakeQuats[float32](1)
	q.W[0] = 1
	composeAnyVecs(m, q, quatmat.PackedVecs[float32]{Data: []float32{2, 3, 4}})
	if got := m.At(0); got != (scalar.Mat[float32]{M00: 2, M11: 3, M22: 4}) {
		t.Errorf("got %v", got)
	}
}

func TestPanicsAdviseWhatCanHelp(t *testing.T) {
	type node struct {
		rotation [4]float32
		size     float32
	}
	const remedy = "keep the transforms in one slice"
	pointers := []*node{{}, {}}
	wantPanic(t, func() {
		quatmat.QuatField[float32](pointers, func(n **node) *[4]float32 { return &(*n).rotation }, quatmat.XYZW)
	}, "QuatField: ", remedy)
	wantPanic(t, func() { quatmat.ScaleField(pointers, func(n **node) *float32 { return &(*n).size }) },
		"ScaleField: ", remedy)
	wantPanic(t, func() { quatmat.QuatsOf[float32]([]*[4]float32{}, quatmat.XYZW) }, "QuatsOf: ", remedy)
	wantPanic(t, func() { quatmat.Floats[float32](pointers) }, "Floats: ", remedy)
	wantPanic(t, func() { quatmat.QuatsOf[float64]([][4]float32{}, quatmat.XYZW) }, "make the type argument float32")
	got := panicOf(func() { quatmat.Floats[float32]([]float64{}) })
	if !strings.Contains(got, "make the type argument float64") || strings.Contains(got, "QuatField") {
		t.Errorf("got panic %q", got)
	}
}

func TestAMistakenViewNamesTheRightOne(t *testing.T) {
	type joint struct {
		t, s [3]float32
		r    [4]float32
	}
	type node struct {
		name  string
		world [16]float32
	}
	const order, columns = quatmat.XYZW, quatmat.ColMajor4x4
	flat := make([]float32, 48)
	wantPanic(t, func() { quatmat.MatsOf[float32](flat, columns) }, "MatsOf: ", "Data of a PackedMats")
	wantPanic(t, func() { quatmat.QuatsOf[float32](flat, order) }, "QuatsOf: ", "Data of a PackedQuats")
	wantPanic(t, func() { quatmat.VecsOf[float32](flat) }, "VecsOf: ", "Data of a PackedVecs")
	wantPanic(t, func() { quatmat.VecsOf[float64](flat) }, "type argument float32", "Data of a PackedVecs")
	wantPanic(t, func() { quatmat.MatsOf[float32]([]byte{}, columns) }, "BytesAsFloats", "PackedMats")
	wantPanic(t, func() { quatmat.QuatsOf[float32]([]joint{{t: [3]float32{}}}, order) }, "use QuatField")
	wantPanic(t, func() { quatmat.VecsOf[float32]([]joint{{s: [3]float32{}, r: [4]float32{}}}) }, "use VecField")
	wantPanic(t, func() { quatmat.MatsOf[float32]([]node{{"", [16]float32{}}}, columns) }, "use MatField")
	got := panicOf(func() { quatmat.QuatsOf[float64]([]scalar.Quat[float32]{}, order) })
	if !strings.HasSuffix(got, "make the type argument float32") {
		t.Errorf("got panic %q", got)
	}
}
