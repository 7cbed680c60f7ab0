// Package feature says what each dialect of SQL can do. Shared code asks for a feature, and never which dialect it has.
// The meaning of queries is in refeval/internal/dialects, and the spelling of names and types in ast's tables.
package feature

// Feature is the set of the dialects that have something.
type Feature uint8

const (
	mysql Feature = 1 << iota
	postgres
	duckdb
	sqlite
)

// Has reports whether the dialect of a name has f.
func Has[Name ~string](d Name, f Feature) bool {
	return f&mysql != 0 && d == "mysql" || f&postgres != 0 && d == "postgres" || f&duckdb != 0 && d == "duckdb" || f&sqlite != 0 && d == "sqlite"
}

// The statements that a script may have, and their clauses.
const (
	AdjacentStrings               = mysql
	AlterOptions                  = mysql
	AnyRowOfSeveral               = mysql | sqlite
	ArrowLambdas                  = duckdb
	AnalyzeTable                  = mysql
	AndOrSymbols                  = mysql
	AnyValueAggregate             = postgres | duckdb | sqlite
	ExactExponents                = postgres
	SequenceTables                = mysql
	AssignmentOperator            = mysql
	AutoIncrementColumns          = mysql
	BangIsNot                     = mysql
	BareValuesInFrom              = duckdb
	BetweenFromRight              = mysql
	PostgresSyntax                = postgres | duckdb // the parser derives from PostgreSQL's
	BinaryOperator                = mysql
	BracketLists                  = duckdb
	CallAsDefaultNeedsParentheses = mysql
	CaseSensitiveNames            = postgres
	CastOnlyTypes                 = mysql
	CharacterSets                 = mysql
	OuterJoinsWithoutOn           = sqlite
	CommitRelease                 = mysql
	ConditionalComments           = mysql
	ConvertCall                   = mysql
	CountOfNothing                = duckdb | sqlite
	UnloggedTables                = postgres
	CrossJoinFixesOrder           = sqlite
	DetachedDeferrable            = sqlite
	ZeroPrecision                 = mysql
	DropCascade                   = mysql | postgres | duckdb
	DropKeyByKind                 = mysql
	EmptyInList                   = sqlite
	EmptyRow                      = mysql
	SearchAndCycle                = postgres
	EmptySelectList               = postgres
	EnumColumns                   = mysql
	EscapedBlobs                  = duckdb
	FoldsQuotedNames              = mysql
	UpsertNeedsWhere              = sqlite
	FreeTypeNames                 = sqlite
	FromDual                      = mysql
	FromFirst                     = duckdb
	FulltextIndexes               = mysql
	HexEscapedBytes               = postgres
	HexIsAnInteger                = sqlite
	HintsOnTarget                 = sqlite
	IdentityColumns               = postgres
	IgnoreModifier                = mysql
	ImplicitRecursive             = sqlite
	InTable                       = sqlite
	UnionByName                   = duckdb
	InWithoutParentheses          = duckdb | sqlite
	IndexMethodLast               = mysql
	IndexNamesPerTable            = mysql
	IndexPrefixes                 = mysql
	InsertSet                     = mysql
	IntervalNeedsUnit             = mysql
	Intervals                     = mysql | postgres | duckdb
	InvisibleColumns              = mysql
	IsOfAnyOperand                = sqlite
	JoinWordsInAnyOrder           = sqlite
	JoinedTargets                 = mysql
	KeyKeyword                    = mysql
	LastNullWins                  = mysql
	LikeCopiesIndexes             = mysql
	LikeIncluding                 = postgres
	MatchDisablesActions          = mysql
	ModifyColumn                  = mysql
	NamedColumnKeys               = postgres | duckdb | sqlite
	NamedIndexesInTable           = mysql
	OnUpdateColumns               = mysql
	OnlyBeforeTable               = postgres
	OperatorClasses               = postgres
	OptimizerHints                = mysql
	OptionalAs                    = mysql
	OptionalInlineKeys            = mysql
	OrReplace                     = postgres | duckdb | sqlite
	OrderByStar                   = duckdb
	PartitionClause               = mysql
	PartitionTables               = postgres
	PostfixNotNull                = sqlite
	PriorityModifiers             = mysql
	RowIDKeys                     = sqlite
	ScalarMinMax                  = sqlite
	SelectModifiers               = mysql
	SeparatorClause               = mysql
	SerialIsUniqueBigint          = mysql
	SerialTypes                   = postgres
	StarExclude                   = duckdb
	StorageParameters             = postgres
	StraightJoin                  = mysql
	StrictTables                  = sqlite
	StringsAsNames                = sqlite
	TableCollations               = mysql
	TablesWithoutColumns          = postgres
	TrailingCommas                = duckdb
	TrueIsAName                   = sqlite
	TryCast                       = duckdb
	UnsignedTypeNames             = duckdb
	UntypedGeneratedColumns       = duckdb
	UpdateFrom                    = postgres | duckdb | sqlite
	ValuesOfRows                  = mysql
	ViewsHoldViews                = postgres
	WithRollup                    = mysql
	WritableCatalogue             = sqlite
	Zerofill                      = mysql
)

// What statements do to stored rows.
const (
	AdjustsValues            = mysql
	Affinities               = sqlite
	AssignmentCasts          = postgres
	AssignsInOrder           = mysql
	BoundedCascades          = mysql
	CascadeDropsKeys         = postgres
	CascadesAfterStatement   = postgres
	CollationsNotCopied      = duckdb
	ConflictNeedsOneKey      = duckdb
	ConstraintsNameIndexes   = postgres
	CopiesDefaults           = mysql
	CountersSkip             = mysql
	DeleteUsing              = mysql | postgres | duckdb
	DeletesRowByRow          = sqlite
	DistinctColumnNames      = mysql | postgres
	DoNothing                = postgres | duckdb | sqlite
	DropDeletesFirst         = sqlite
	ErrorsAbortTransaction   = postgres | duckdb
	ForeignKeyActions        = mysql | postgres | sqlite
	ForeignKeysByDefault     = mysql | postgres | duckdb
	KeysBeforeParents        = sqlite // a foreign key may name a table that is yet to be made
	GeneratedColumnsInRows   = mysql | postgres
	HiddenPlaces             = mysql
	IgnoreSkipsAnyConstraint = mysql | postgres | sqlite
	ImplicitDefaults         = mysql
	IndexesOutliveColumns    = mysql
	KeysFixedInTransaction   = sqlite
	LateBoundKeys            = sqlite
	LateBoundViews           = sqlite
	LimitedChanges           = mysql | sqlite
	NoActionIsRestrict       = mysql
	NullColumnIsInteger      = duckdb
	OrIgnore                 = mysql | duckdb | sqlite
	ParentsCheckedRowByRow   = mysql | duckdb
	RepeatedAssignments      = mysql | sqlite
	RereadsTarget            = postgres | duckdb | sqlite
	RollsBackAll             = postgres | duckdb | sqlite
	RowsFromValues           = postgres
	SeesOwnChanges           = sqlite
	SelfCascades             = postgres | duckdb | sqlite
	Sequences                = postgres
	SetDefaultAction         = postgres | duckdb | sqlite
	ShortRows                = postgres
	TablesAreTypes           = postgres
	UnorderedConflicts       = duckdb
	UpdateConflicts          = mysql | sqlite
	UpdateIsDeleteAndInsert  = duckdb
	ViewsKeepTheirTypes      = duckdb
	ZonedTimestamps          = postgres
)

// How files are written, and what a statement can reach.
const (
	BagOperators             = mysql | postgres | duckdb
	ClassicLogicTests        = mysql | postgres | sqlite
	CommandTags              = postgres
	ConnectCommand           = postgres
	CopyFromStdin            = postgres
	Definers                 = mysql
	DelimiterCommand         = mysql
	DialectOfDotDump         = duckdb | sqlite
	DumpsEndInCommit         = duckdb | sqlite
	DumpsInternalTables      = sqlite
	DumpsQualifiedNames      = postgres
	DumpsViewsInOrder        = postgres
	DollarNames              = duckdb
	StructFields             = duckdb
	FieldCalls               = postgres
	FilesAsTables            = duckdb
	FloatsSentShort          = mysql
	LetterPrompt             = duckdb
	NamedCatalogues          = duckdb
	OneValueALine            = mysql | sqlite
	PrefixAliases            = duckdb
	PrepareStatement         = mysql | postgres | duckdb
	QuestionParameters       = mysql | duckdb | sqlite
	ReindexOfDatabases       = mysql | postgres | duckdb
	ResetIsAdministration    = mysql
	SchemaStatements         = mysql | postgres | duckdb
	SearchPath               = postgres | duckdb | sqlite
	SequenceNamesAsArguments = mysql
	SeveralSettings          = mysql
	ShortBooleans            = postgres
	StorageEngines           = mysql
	UseCommand               = mysql
)
