// Package trait names the constructs that a failure can need. Findings are grouped by them.
package trait

import "slices"

// Trait is a construct that is not the most ordinary of its kind. One that has no constant here is a keyword
// or a function's name. The values are stored in folders, and so never change.
type Trait string

// The traits of queries, of schemas, of values and of expressions. The last two mark the
// findings that gather what could not be told apart.
const (
	Union         Trait = "UNION"
	Intersect     Trait = "INTERSECT"
	Except        Trait = "EXCEPT"
	SetOperator   Trait = "a set operator"
	Join          Trait = "a join"
	OuterJoin     Trait = "an outer join"
	ThreeTables   Trait = "three tables"
	MergedColumns Trait = "merged columns"
	DerivedTable  Trait = "a derived table"
	Subquery      Trait = "a subquery"
	InQuery       Trait = "IN (SELECT)"
	Grouping      Trait = "grouping"
	Aggregate     Trait = "an aggregate"
	WindowFrame   Trait = "a window frame"
	OrderBy       Trait = "ORDER BY"
	ForcedPlan    Trait = "a forced plan"

	Index           Trait = "an index"
	PartialIndex    Trait = "a partial index"
	PrefixIndex     Trait = "a prefix index"
	ForeignKey      Trait = "a foreign key"
	GeneratedColumn Trait = "a generated column"
	Partitions      Trait = "partitions"
	NotNull         Trait = "NOT NULL"

	Null            Trait = "NULL"
	Boolean         Trait = "BOOLEAN"
	Unsigned        Trait = "UNSIGNED"
	LargeNumber     Trait = "a large number"
	Decimal         Trait = "DECIMAL"
	Fraction        Trait = "a fraction"
	Approximate     Trait = "a float"
	SinglePrecision Trait = "FLOAT"
	Text            Trait = "text"
	Char            Trait = "CHAR"
	Enum            Trait = "ENUM"
	Collation       Trait = "a collation"
	EmptyString     Trait = "an empty string"
	TrailingSpace   Trait = "a trailing space"
	Binary          Trait = "a binary string"
	Date            Trait = "a date"
	Array           Trait = "an array"

	BareCondition    Trait = "a bare condition"
	Or               Trait = "OR"
	NullSafeEquality Trait = "null-safe equality"
	TruthTest        Trait = "a truth test"
	Between          Trait = "BETWEEN"
	InList           Trait = "an IN list"
	Like             Trait = "LIKE"
	Arithmetic       Trait = "arithmetic"
	Division         Trait = "division"
	Modulo           Trait = "modulo"
	Negation         Trait = "negation"
	Concatenation    Trait = "concatenation"
	Case             Trait = "CASE"
	Cast             Trait = "CAST"
	Extremum         Trait = "LEAST or GREATEST"
	LetterCase       Trait = "LOWER or UPPER"

	Flaky     Trait = "flaky"
	Unreduced Trait = "not reduced"
)

// SetOperators returns the traits that [SetOperator] stands for.
func SetOperators() []Trait { return []Trait{Union, Intersect, Except} }

// IsShape reports whether the rewritings themselves bring t in.
func (t Trait) IsShape() bool {
	return t == Join || t == OuterJoin || slices.Contains(SetOperators(), t)
}

// IsCoarse reports whether t stands for constructs that are not known.
func (t Trait) IsCoarse() bool { return t == Flaky || t == Unreduced }
