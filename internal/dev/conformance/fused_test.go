package conformance

import (
	"maps"
	"slices"
	"testing"
)

// mustBeFused are the mixes that users have most, whatever else the table lists.
var mustBeFused = map[string][]string{
	"ToMats":                {"Mats Quats", "ColMajor4x4 XYZW", "ColMajor4x4 WXYZ"},
	"ToQuats":               {"Quats Mats", "XYZW ColMajor4x4", "WXYZ ColMajor4x4"},
	"Compose":               {"ColMajor4x4 XYZ+7 XYZW+6 XYZ+7", "ColMajor4x4 XYZ+5 XYZW+4 Uniform+7"},
	"DecomposeUnsheared":    {"XYZ+7 XYZW+6 XYZ+7 ColMajor4x4"},
	"Slerp":                 {"XYZW+6 XYZW+6 XYZW+6", "Quats Quats Quats"},
	"SlerpEach":             {"XYZW+6 XYZW+6 XYZW+6 Numbers", "Quats Quats Quats Numbers"},
	"Lerp":                  {"XYZ+7 XYZ+7 XYZ+7", "Vecs Vecs Vecs"},
	"MulQuats":              {"XYZW XYZW XYZW", "XYZW+6 XYZW+6 XYZW+6"},
	"Normalize":             {"XYZW XYZW", "Quats Quats"},
	"TransformPoints":       {"XYZ+5 ColMajor4x4 XYZ+5"},
	"MulAffine":             {"ColMajor4x4 ColMajor4x4 ColMajor4x4", "RowMajor3x4 RowMajor3x4 RowMajor3x4"},
	"PoseToWorld":           {"ColMajor4x4 Pose", "RowMajor3x4 Pose"},
	"PoseToWorldAt":         {"ColMajor4x4 Pose RowMajor3x4", "RowMajor3x4 Pose ColMajor4x4"},
	"ToPalette":             {"ColMajor4x4 ColMajor4x4", "RowMajor3x4 ColMajor4x4", "ColMajor4x4 RowMajor4x4"},
	"TransformPoints:one-m": {"XYZ ColMajor4x4 XYZ", "XYZ+5 RowMajor3x4 XYZ+5"},
	"SkinVertices":          {"XYZ XYZ ColMajor4x4", "XYZ+5 XYZ RowMajor4x4", "XYZ none Std140Mat3+4"},
	"LocalToWorld":          {"ColMajor4x4 ColMajor4x4", "RowMajor3x4 RowMajor3x4"},
}

// mustBeFusedNatively are those for which WebAssembly has no kernel.
var mustBeFusedNatively = map[string][]string{"LerpEach": {"XYZ+7 XYZ+7 XYZ+7 Numbers", "Vecs Vecs Vecs Numbers"}}

func (fn function) mixesNamed(all []string) (mixes [][]shape) {
	for _, names := range all {
		mix := mixNamed(names)
		for i, p := range fn.params {
			mix[i].one = p.role&one != 0
		}
		mixes = append(mixes, mix)
	}
	return mixes
}

func TestMustBeFusedNamesFunctions(t *testing.T) {
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(mustBeFused)), maps.Keys(mustBeFusedNatively)) {
		if !slices.ContainsFunc(functions, func(fn function) bool { return fn.name == name }) {
			t.Errorf("there is no %s", name)
		}
	}
}
