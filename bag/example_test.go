package bag_test

import (
	"fmt"

	"github.com/joinequiv/joinequiv/bag"
)

// The differences of two bags are the rows that an engine lost and those that it made up.
func Example() {
	expected := bag.Of("ann", "bob", "bob")
	actual := bag.Of("bob", "ann", "eve")

	fmt.Println("equal:", expected.Equal(actual))
	for row, n := range expected.Except(actual).All() {
		fmt.Println("missing:", n, row)
	}
	for row, n := range actual.Except(expected).All() {
		fmt.Println("extra:", n, row)
	}
	// Output:
	// equal: false
	// missing: 1 bob
	// extra: 1 eve
}

func ExampleBag_Intersect() {
	for e, n := range bag.Of(1, 2, 2, 3).Intersect(bag.Of(1, 2, 2, 2, 5)).All() {
		fmt.Printf("%d of %d\n", n, e)
	}
	// Output:
	// 1 of 1
	// 2 of 2
}
