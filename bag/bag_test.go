package bag_test

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/joinequiv/joinequiv/bag"
)

// rapid gets a fixed seed, unless RAPID_SEED or -rapid.seed gives another.
func init() {
	if os.Getenv("RAPID_SEED") == "" {
		_ = flag.Set("rapid.seed", "1") // rapid defines the flag
	}
}

type ints = bag.Bag[int]

const universe = 40

// elements gives bags on both sides of the size at which a bag builds its index.
var elements = rapid.OneOf(
	rapid.SliceOfN(rapid.IntRange(0, 4), 0, 8),
	rapid.SliceOfN(rapid.IntRange(0, universe-1), 30, 80))

var bags = rapid.Map(elements, func(elems []int) ints { return bag.Of(elems...) })

func list[T comparable](b bag.Bag[T]) (elems []T) {
	for e, n := range b.All() {
		elems = append(elems, slices.Repeat([]T{e}, n)...)
	}
	return elems
}

func sdt(l, r ints) ints { return l.Union(r).Except(l.Except(r).Union(r.Except(l))) }

func TestOperatorsCountAsSQLDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		left, right := elements.Draw(t, "left"), elements.Draw(t, "right")
		var a, b [universe]int
		for _, e := range left {
			a[e]++
		}
		for _, e := range right {
			b[e]++
		}
		l, r := bag.Of(left...), bag.Of(right...)
		results := []ints{l.Intersect(r), l.Union(r), l.Except(r), l.Distinct(), l, r}
		for e := range universe {
			// The last two show that the operators left their operands alone.
			for i, want := range []int{min(a[e], b[e]), a[e] + b[e], max(0, a[e]-b[e]), min(a[e], 1), a[e], b[e]} {
				if got := results[i].Count(e); got != want {
					t.Fatalf("result %d has %d of element %d, want %d", i, got, e, want)
				}
			}
		}
		if l.Len() != len(left) || l.Equal(r) != (a == b) {
			t.Fatalf("Len = %d, Equal = %v", l.Len(), l.Equal(r))
		}
	})
}

func TestLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := bags.Draw(t, "a"), bags.Draw(t, "b"), bags.Draw(t, "c")
		both := a.Intersect(b)
		for _, law := range []struct {
			name        string
			left, right ints
		}{
			{"union commutes", a.Union(b), b.Union(a)},
			{"union associates", a.Union(b).Union(c), a.Union(b.Union(c))},
			{"intersection commutes", both, b.Intersect(a)},
			{"intersection associates", both.Intersect(c), a.Intersect(b.Intersect(c))},
			{"intersection is idempotent", a.Intersect(a), a},
			{"union distributes over intersection", c.Union(both), c.Union(a).Intersect(c.Union(b))},
			{"difference undoes union", a.Union(b).Except(b), a},
			{"differences add up", a.Except(b).Except(c), a.Except(b.Union(c))},
			{"a bag less itself is empty", a.Except(a), ints{}},
			{"difference and intersection partition", a.Except(b).Union(both), a},
			{"distinct distributes over intersection", both.Distinct(), a.Distinct().Intersect(b.Distinct())},
			{"ADT is the intersection", a.Except(a.Except(b)), both},
			{"SDT is twice the intersection", sdt(a, b), both.Union(both)},
		} {
			if !law.left.Equal(law.right) || !law.right.Equal(law.left) {
				t.Fatalf("%s: %v is not %v", law.name, list(law.left), list(law.right))
			}
		}
	})
}

func TestWorkedExamples(t *testing.T) {
	setL, setR := bag.Of(1, 2, 3, 4), bag.Of(1, 3, 4, 5)
	bagL, bagR := bag.Of(1, 2, 2, 3), bag.Of(1, 2, 2, 5)
	for name, test := range map[string]struct {
		got  ints
		want []int
	}{
		"SJT on sets":       {setL.Intersect(setR), []int{1, 3, 4}},
		"ADT on sets":       {setL.Except(setL.Except(setR)), []int{1, 3, 4}},
		"SDT on sets":       {sdt(setL, setR).Distinct(), []int{1, 3, 4}},
		"SJT on bags":       {bagL.Intersect(bagR), []int{1, 2, 2}},
		"ADT on bags":       {bagL.Except(bagL.Except(bagR)), []int{1, 2, 2}},
		"SDT on bags":       {sdt(bag.Of(1, 1), bag.Of(1, 2)), []int{1, 1}},
		"SDT with no twins": {sdt(bag.Of(1), bag.Of(1)), []int{1, 1}},
	} {
		if got := list(test.got); !slices.Equal(got, test.want) {
			t.Errorf("%s = %v, want %v", name, got, test.want)
		}
	}
}

func TestGrowingPastTheLinearSearch(t *testing.T) {
	var b ints
	var order []int
	want := map[int]int{}
	for e := 100; e > 0; e-- {
		b.Add(e, 1)
		b.Add(100, 2)
		want[e]++
		want[100] += 2
		order = append(order, e)
		for old, n := range want {
			if b.Count(old) != n {
				t.Fatalf("with %d elements, Count(%d) = %d, want %d", len(want), old, b.Count(old), n)
			}
		}
		if b.Count(-1) != 0 || !maps.Equal(maps.Collect(b.All()), want) {
			t.Fatalf("with %d elements, the bag is %v", len(want), list(b))
		}
	}
	if got := list(b.Distinct()); !slices.Equal(got, order) {
		t.Errorf("order = %v, want that of first insertion", got)
	}
}

func TestAddIgnoresCountsBelowOne(t *testing.T) {
	b := bag.Of("a")
	b.Add("a", -1)
	b.Add("b", 0)
	if !b.Equal(bag.Of("a")) {
		t.Errorf("bag = %v, want [a]", list(b))
	}
}

func TestAllStopsOnBreak(t *testing.T) {
	calls := 0
	bag.Of(1, 2, 3).All()(func(int, int) bool {
		calls++
		return false
	})
	if calls != 1 {
		t.Errorf("%d calls after the first returned false", calls-1)
	}
}
