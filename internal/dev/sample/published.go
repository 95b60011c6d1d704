package sample

// A Pair is a method to matrices and a method back.
type Pair struct{ ToMat, ToQuat string }

// PublishedPeaks holds the peak float32 round-trip errors, in degrees, that Marc B.
// Reynolds gives for [Drifted] input in "On quaternion/rotation matrix conversions
// and errors" (2017). 180 stands for a method that fails.
var PublishedPeaks = map[Pair]float64{
	{"standard", "standard"}:        1.22e-4,
	{"standard", "Day"}:             1.02e-4,
	{"unreduced", "standard"}:       3.55e-5,
	{"unreduced", "Day"}:            3.03e-5,
	{"standard", "overkill"}:        2.61e-5,
	{"standard", "precise"}:         2.33e-5,
	{"unreduced", "overkill"}:       1.51e-5,
	{"unreduced", "precise"}:        9.57e-6,
	{"precise", "precise"}:          6.53e-6,
	{"standard", "magnitudes"}:      0.082,
	{"unreduced", "magnitudes"}:     0.048,
	{"standard", "small angle"}:     180,
	{"unreduced", "small angle"}:    180,
	{"unreduced", "naive overkill"}: 180,
}

// PublishedCuts holds his figures for the almost-branch-free method after the
// standard matrix: the share of rotations on the fast path, and the peak error.
var PublishedCuts = []struct{ Cut, Share, Peak float64 }{
	{0.00001, 0.998002, 0.042664},
	{0.0001, 0.993634, 0.014877},
	{0.0002, 0.990994, 0.010233},
	{0.0004, 0.987265, 0.007769},
	{0.0008, 0.981993, 0.004991},
	{0.0016, 0.974531, 0.003587},
	{0.0032, 0.963969, 0.002935},
	{0.0064, 0.949045, 0.001946},
	{0.0128, 0.927966, 0.001367},
	{0.0256, 0.898184, 0.000975},
	{0.0512, 0.856216, 0.000753},
	{0.1024, 0.797129, 0.000528},
}
