package ast

import "regexp"

var aggregates = wordSet("count min max sum avg")

// otherAggregates must be known by name: read as a scalar function, one of them
// would get an answer for every row instead of one for the group.
var otherAggregates = regexp.MustCompile(`^(\w+_agg|\w+agg|(json|jsonb)_group_\w+|group_concat|any_value|every|` +
	`(bit|bool)_(and|or|xor)|total|std|stddev\w*|var_(pop|samp)|variance|corr|covar_\w+|regr_\w+|median|mode|mad|` +
	`(approx|reservoir)_\w+|quantile\w*|percentile\w*|arg_?(min|max)\w*|(min|max)_by|first|last|arbitrary|list|` +
	`histogram\w*|product|mean|geomean|geometric_mean|weighted_avg|wavg|favg|fsum|sumkahan|kahan_sum|sem|entropy|` +
	`kurtosis\w*|skewness|count_?if|count_star|sum_\w+|sqrdiff|st_collect)$`)

// specialCalls are functions that give several rows, or whose arguments are not
// all expressions.
var specialCalls = wordSet(`unnest unlist generate_series generate_subscripts regexp_matches regexp_split_to_table
	string_to_table json_each jsonb_each json_array_elements jsonb_array_elements json_object_keys jsonb_object_keys
	extract position overlay try_cast timestampadd timestampdiff get_format match columns grouping grouping_id
	rollup cube`)

var (
	keywordArguments = wordSet("from using as order separator ignore respect for placing returning similar value")
	trimSides        = wordSet("leading trailing both from")
)

// call reads a function's name and its arguments.
func (p *parser) call() *Expr {
	t := p.next()
	name := upper(t.text)
	stopIf(t.kind == tokenQuoted, "a quoted function name")
	after := int(p.peek().closer) + 1
	follows := func(word string) bool { return p.token(after).is(word) }
	stopIf(follows("over") || (follows("ignore") || follows("respect")) && p.token(after+1).is("nulls"),
		"the window function "+name)
	stopIf(follows("filter") && p.token(after+1).is("("), "FILTER")
	stopIf(follows("within") || otherAggregates.MatchString(t.text), "the aggregate "+name)
	stopIf(t.in(specialCalls), name)

	p.expect("(")
	var e *Expr
	switch {
	case t.is("cast"), t.is("convert") && p.is(MySQL):
		e = p.castArguments(t.is("cast"))
	case t.in(aggregates):
		e = p.aggregateArguments(name)
	case p.sees(")"):
		e = Call(name)
	default:
		stopIf(p.sees("distinct") || p.sees("*"), "the aggregate "+name)
		stopIf(t.is("trim") && p.peek().in(trimSides), "TRIM with FROM")
		stopIf(p.peek().in(queryStarts), "a bare subquery as an argument")
		e = Call(name, commaList(p, p.expr)...)
		if (t.is("substring") || t.is("substr")) && len(e.Args) == 1 && p.accept("from") {
			if e.Args = append(e.Args, p.expr()); p.accept("for") {
				e.Args = append(e.Args, p.expr())
			}
		}
	}
	stopIf(p.peek().in(keywordArguments), name+" with "+upper(p.peek().text))
	p.expect(")")
	return e
}

func (p *parser) castArguments(standard bool) *Expr {
	operand := p.expr()
	if standard {
		p.expect("as")
	} else {
		stopIf(p.sees("using"), "CONVERT with USING")
		p.expect(",")
	}
	t := p.castType()
	stopIf(p.peek().kind == tokenWord, "CAST with "+upper(p.peek().text))
	return Cast(operand, t)
}

func (p *parser) aggregateArguments(name string) *Expr {
	e := &Expr{Op: OpAggregate, Name: name}
	if name == "COUNT" && (p.accept("*") || p.sees(")") && !p.is(MySQL) && !p.is(Postgres)) {
		e.Args = []*Expr{{Op: OpStar}}
		return e
	}
	if e.Distinct = p.accept("distinct"); !e.Distinct {
		p.accept("all")
	}
	e.Args = commaList(p, p.expr)
	if len(e.Args) > 1 && p.is(SQLite) && !e.Distinct && (name == "MIN" || name == "MAX") {
		e.Op = OpCall
	}
	stopIf(e.Op == OpAggregate && len(e.Args) > 1, name+" with several arguments")
	return e
}
