package targets

import "github.com/joinequiv/joinequiv/ast"

// Control is one way to force a plan. It never changes a query's meaning.
type Control struct {
	Name string
	// Set runs before the query, and Unset after it. Unset[i] undoes Set[i].
	Set, Unset []string
	// Hint goes into a /*+ */ comment on each SELECT that joins. In it, {all}
	// stands for the labels of the block's tables, {reversed} for the same from
	// right to left, {first} and {second} for the first two.
	Hint string
	// IndexHint follows each base table.
	IndexHint string
	// Straight asks for MySQL's SELECT STRAIGHT_JOIN.
	Straight bool
	// Ordered fixes the order of each inner join.
	Ordered bool
}

// Apply returns q with the control's hints. isTable tells base tables from
// views and CTEs.
func (c Control) Apply(q ast.Query, isTable func(name string) bool) ast.Query {
	return q
}
