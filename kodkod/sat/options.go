package sat

import "math"

// never switches off the task whose interval it is. It leaves room for arithmetic.
const never = math.MaxInt64 >> 20

// options are the solver's tuning. Intervals count conflicts, and shares are percentages.
type options struct {
	pollInterval int64 // ticks between polls of the context
	stepMask     int   // loops that count no ticks poll at each step whose number has all these bits

	strategy
	restartMargin    float64 // focused mode restarts when recent glue exceeds the average by this factor
	restartInterval  int64
	lubyUnit         int64 // of the restarts in stable mode
	firstMode        int64 // how long the first mode lasts
	rephaseInterval  int64
	maxMinimizeDepth int

	reduceInterval int64
	reduceGrowth   float64 // later intervals are longer by this, times the root of their number
	reduceShare    int     // of the unused learnt clauses
	coreGlue       int32   // learnt clauses up to this glue are kept for good
	middleGlue     int32   // and up to this, while they are used now and then

	simplifyInterval int64 // also the wait before the first time, which easy problems never reach
	simplifyDelay    int64 // ticks of search for each word of the arena, before it is worth going through
	vivifyShare      int64 // of the search's ticks
	probeShare       int64
	eliminateShare   int64
	eliminatePerWord int64 // further ticks, for each word of the arena

	eliminationRounds int
	maxOccurrences    int // of a variable that may be eliminated
	maxResolvent      int
	maxGrowth         int   // clauses that an elimination may add, in the end
	maxRestorations   uint8 // of a variable that may be eliminated again
	maxSubsumeScan    int   // clauses that one clause is compared with

	helpers    int
	helperWait int64 // conflicts in one Solve, before the helpers start
	roundTicks int64 // between two messages of a portfolio's solver
	sharedGlue int32 // a portfolio shares the learnt clauses up to this glue
	sharedSize int   // and this size
}

// A strategy is the part of the tuning in which the solvers of a portfolio differ.
type strategy struct {
	modes         modes
	decay         float64 // of activities
	focusedQueue  bool    // focused mode takes its variables from the queue, and not the heap
	focusedTarget bool    // focused mode follows the target phases too
	startsTrue    bool    // the phase of a variable that has had no value

	coldInterval     int64 // before the first cold restart of a Solve; each later one waits twice as long
	variablesPerCold int64 // no cold restart comes once a Solve has had a conflict for so many variables
}

// modes say which modes a solver searches in.
type modes uint8

const (
	bothModes modes = iota
	focusedOnly
	stableOnly
)

var defaults = options{
	pollInterval: 1 << 11,
	stepMask:     1<<12 - 1,

	strategy:         strategy{decay: 0.92, coldInterval: 300, variablesPerCold: 25},
	restartMargin:    1.1,
	restartInterval:  2,
	lubyUnit:         128,
	firstMode:        1000,
	rephaseInterval:  1000,
	maxMinimizeDepth: 200,

	reduceInterval: 300,
	reduceGrowth:   3,
	reduceShare:    75,
	coreGlue:       2,
	middleGlue:     6,

	simplifyInterval: 1000,
	simplifyDelay:    4,
	vivifyShare:      10,
	probeShare:       5,
	eliminateShare:   20,
	eliminatePerWord: 10,

	eliminationRounds: 3,
	maxOccurrences:    200,
	maxResolvent:      60,
	maxGrowth:         16,
	maxRestorations:   3,
	maxSubsumeScan:    500,

	helperWait: 1000,
	roundTicks: 1 << 15,
	sharedGlue: 10,
	sharedSize: 40,
}

// helperStrategies are handed out in turn. The first, which a pair gets, is tuned to refute.
var helperStrategies = []strategy{
	{modes: focusedOnly, decay: 0.85, coldInterval: never},
	{modes: stableOnly, decay: 0.95, coldInterval: never},
	{modes: focusedOnly, decay: 0.92, coldInterval: never, focusedQueue: true, focusedTarget: true},
	{modes: focusedOnly, decay: 0.92, coldInterval: 1, variablesPerCold: 1, focusedQueue: true},
	{modes: bothModes, decay: 0.8, coldInterval: never, focusedTarget: true},
	{modes: focusedOnly, decay: 0.96, coldInterval: 100, variablesPerCold: 1, startsTrue: true},
	{modes: bothModes, decay: 0.95, coldInterval: never, focusedQueue: true},
}

// forHelper gives the tuning of a portfolio's helper, counted from 0.
func (o options) forHelper(index int) options {
	o.helpers = 0
	o.strategy = helperStrategies[index%len(helperStrategies)]
	o.decay -= 0.01 * float64(index/len(helperStrategies)) // so that no two are alike
	return o
}
