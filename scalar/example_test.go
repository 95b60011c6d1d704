package scalar_test

import (
	"fmt"

	"github.com/quatmat/quatmat/scalar"
)

func ExampleSlerp() {
	rest, halfTurn := scalar.Quat[float64]{W: 1}, scalar.Quat[float64]{Z: 1}
	fmt.Printf("%.3f\n", scalar.Slerp(rest, halfTurn, 1.0/3)) // 60° about z
	// Output: {0.000 0.000 0.500 0.866}
}
