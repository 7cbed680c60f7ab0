package ast

func (p *parser) expr() *Expr { return p.exprAt(levelOr) }

var negatable = wordSet("in between like ilike similar glob regexp rlike match")

// exprAt reads an expression whose operators bind at least as tightly as least.
func (p *parser) exprAt(least int) *Expr {
	outer := p.startChain()
	e := p.unary()
	for {
		t := p.peek()
		negated := t.is("not") && p.ahead(1).in(negatable)
		switch {
		case negated:
			t = p.ahead(1)
		case p.is(SQLite) && p.sees("not", "null"):
			t, negated = token{kind: tokenWord, text: "isnull"}, true
		}
		level := p.levels[t.text]
		if !t.is(t.text) || level < least {
			break
		}
		p.next()
		if negated {
			p.next()
		}
		e = negatedIf(negated, p.operation(e, t.text, level))
		p.extendChain()
	}
	stopIf(p.sees("at", "time", "zone"), "AT TIME ZONE")
	stopIf(p.sees("sounds", "like"), "SOUNDS LIKE")
	stopIf(p.sees("member", "of"), "MEMBER OF")
	stopIf(p.sees(":=") || p.sees("=>"), "an assignment or a named argument")
	p.endChain(outer)
	return e
}

func negatedIf(negated bool, e *Expr) *Expr {
	if negated {
		return Apply(OpNot, e)
	}
	return e
}

var quantifiers = map[string]Op{"any": OpAny, "some": OpAny, "all": OpAll}

// operation reads what follows an operator.
func (p *parser) operation(left *Expr, operator string, level int) *Expr {
	switch operator {
	case "is":
		return p.isTest(left, level)
	case "isnull", "notnull":
		return negatedIf(operator == "notnull", Apply(OpIsNull, left))
	case "in":
		return p.inTest(left)
	case "between":
		return p.between(left, level)
	case "collate":
		return &Expr{Op: OpCollate, Args: []*Expr{left}, Name: p.collationName()}
	case "similar":
		panic(notModelled("SIMILAR TO"))
	case "->", "->>":
		panic(notModelled("the operator " + operator))
	}
	op := p.binaryOp(operator)
	if quantifier, ok := quantifiers[p.peek().text]; ok && p.peek().kind == tokenWord && p.ahead(1).is("(") {
		word := upper(p.next().text)
		stopIf(op < OpEq || op > OpGe || !p.peek().opensQuery, word+" without a comparison and a subquery")
		return &Expr{Op: quantifier, Compare: op, Args: []*Expr{left}, Query: p.subquery()}
	}
	e := Apply(op, left, p.exprAt(level+1))
	switch {
	case operator == "like":
		if e.Op = OpLike; p.accept("escape") {
			e.Args = append(e.Args, p.exprAt(level+1))
		}
	case op == OpInfix:
		e.Name = upper(operator)
		stopIf(p.sees("escape"), e.Name+" with ESCAPE")
	}
	return e
}

func (p *parser) between(left *Expr, level int) *Expr {
	stopIf(p.postgresLike && p.sees("symmetric"), "BETWEEN SYMMETRIC")
	lowLevel, highLevel := level+1, level+1
	if p.is(MySQL) {
		highLevel = level // its BETWEEN groups from the right
	} else {
		lowLevel = levelIs // the AND ends the bound, so it may hold a comparison
	}
	return nested(p, func() *Expr {
		low := p.exprAt(lowLevel)
		p.expect("and")
		return Apply(OpBetween, left, low, p.exprAt(highLevel))
	})
}

var truthTests = map[string]Op{"null": OpIsNull, "unknown": OpIsNull, "true": OpIsTrue, "false": OpIsFalse}

func (p *parser) isTest(left *Expr, level int) *Expr {
	negated := p.accept("not")
	distinct := p.accept("distinct", "from")
	if !distinct && !p.is(SQLite) {
		op, ok := truthTests[p.peek().text]
		if !ok || p.peek().kind != tokenWord {
			stopIf(p.sees("json") || p.sees("of") || p.sees("nan"), "IS "+upper(p.peek().text))
			p.expected("NULL, TRUE, FALSE or DISTINCT FROM")
		}
		p.next()
		return negatedIf(negated, Apply(op, left))
	}
	right := p.exprAt(level + 1)
	e := Apply(OpNullSafeEq, left, right)
	if p.is(SQLite) && right.Op == OpLiteral && right.Value.kind <= KindBool {
		// SQLite reads any operand, and then looks whether it was one of these.
		e = Apply(truthTests[lower(right.Value.String())], left)
	}
	return negatedIf(negated != distinct, e)
}

func (p *parser) inTest(left *Expr) *Expr {
	if p.peek().opensQuery {
		return &Expr{Op: OpInQuery, Args: []*Expr{left}, Query: p.subquery()}
	}
	stopIf(p.sees("(", ")"), "an empty IN list")
	stopIf(!p.is(MySQL) && !p.is(Postgres) && (p.seesName() || p.sees("[")), "IN without parentheses")
	return Apply(OpIn, append([]*Expr{left}, enclosedList(p, p.expr)...)...)
}

func (p *parser) unary() *Expr {
	operand := func(level int) []*Expr {
		p.next()
		return []*Expr{nested(p, func() *Expr { return p.exprAt(level) })}
	}
	switch t := p.peek(); {
	case t.is("not"):
		return &Expr{Op: OpNot, Args: operand(levelNot)}
	case t.is("!") && p.is(MySQL):
		return &Expr{Op: OpNot, Args: operand(levelUnary)}
	case t.is("-") && p.ahead(1).kind == tokenNumber && !p.ahead(2).is("::"):
		p.next()
		return Lit(numberValue("-" + p.next().text))
	case t.is("-"):
		return &Expr{Op: OpNeg, Args: operand(levelUnary)}
	case p.postgresLike && (t.is("~") || t.is("@")):
		return &Expr{Op: OpPrefix, Name: t.text, Args: operand(levelOther + 1)}
	case t.is("+"), t.is("~"), t.is("binary") && p.is(MySQL):
		return &Expr{Op: OpPrefix, Name: upper(t.text), Args: operand(levelUnary)}
	}
	e := p.primary()
	for p.accept("::") {
		e = Cast(e, p.castType())
		p.extendChain()
	}
	stopIf(p.sees("["), "a subscript")
	stopIf(p.sees(":") && !p.is(MySQL), "a colon in an expression")
	return e
}

var unmodelledOperands = map[string]string{
	"[": "a list", "{": "a value in braces", "default": "DEFAULT as a value",
	"current_date": "CURRENT_DATE", "current_time": "CURRENT_TIME", "current_timestamp": "CURRENT_TIMESTAMP",
	"localtime": "LOCALTIME", "localtimestamp": "LOCALTIMESTAMP",
	"current_user": "CURRENT_USER", "session_user": "SESSION_USER",
}

func (p *parser) primary() *Expr {
	if v, ok := p.literal(); ok {
		return Lit(v)
	}
	p.stopAt(unmodelledOperands)
	t := p.peek()
	stopIf(t.kind == tokenVariable, "a variable")
	stopIf(t.is("interval") && !p.is(SQLite), "INTERVAL")
	stopIf(t.is("array") && p.postgresLike, "ARRAY")
	switch {
	case t.opensQuery:
		return &Expr{Op: OpSubquery, Query: p.subquery()}
	case t.is("("):
		list := enclosedList(p, p.expr)
		if len(list) == 1 {
			return list[0]
		}
		return p.rowTest(list)
	case p.sees("row", "("):
		p.next()
		return p.rowTest(enclosedList(p, p.expr))
	case p.accept("exists"):
		return &Expr{Op: OpExists, Query: p.subquery()}
	case p.accept("case"):
		return nested(p, p.caseExpr)
	case p.ahead(1).is("(") && (p.seesName() || t.is("left") || t.is("right") || t.is("like")):
		return p.call()
	case !p.seesName():
		p.expected("an expression")
	}
	name := p.name()
	if p.accept(".") {
		stopIf(p.sees("*"), "a star inside an expression")
		return Col(name, p.anyName())
	}
	return Col("", name)
}

// rowTest reads the one use of a row value that has a tree.
func (p *parser) rowTest(row []*Expr) *Expr {
	negated := p.accept("not")
	stopIf(!p.accept("in") || !p.peek().opensQuery, "a row value outside IN (SELECT …)")
	return negatedIf(negated, &Expr{Op: OpInQuery, Args: row, Query: p.subquery()})
}

func (p *parser) caseExpr() *Expr {
	e := &Expr{Op: OpCase}
	if !p.sees("when") {
		e.Op, e.Args = OpSimpleCase, []*Expr{p.expr()}
	}
	p.expect("when")
	for more := true; more; more = p.accept("when") {
		condition := p.expr()
		p.expect("then")
		e.Args = append(e.Args, condition, p.expr())
	}
	if p.accept("else") {
		e.Args = append(e.Args, p.expr())
	}
	p.expect("end")
	return e
}

func (p *parser) collationName() string {
	t := p.peek()
	if !t.isName() && t.kind != tokenString || t.text == "" {
		p.expected("a collation")
	}
	p.next()
	stopIf(p.sees("."), "a compound collation")
	name := p.folded(t.text)
	for i := range len(name) {
		// Other dialects print the name bare.
		stopIf(!p.quotedCollation && !isPlainName(name[i:i+1]) && (i == 0 || !isDigit(name[i])), "this collation")
	}
	return name
}
