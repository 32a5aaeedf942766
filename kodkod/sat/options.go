package sat

// options are the solver's tuning. Intervals count conflicts.
type options struct {
	restartMargin   float64 // focused mode restarts when recent glue exceeds the average by this factor
	restartInterval int64
	lubyUnit        int64 // of the restarts in stable mode
	firstMode       int64 // how long the first mode lasts
	rephaseInterval int64
	decay           float64 // of activities

	reduceInterval int64
	coreGlue       int32 // learnt clauses up to this glue are kept for good
	middleGlue     int32 // and up to this, while they are used now and then

	simplifyInterval int64 // also the wait before the first time, which easy problems never reach
	maxOccurrences   int   // of a variable that may be eliminated
	maxResolvent     int
	maxGrowth        int   // clauses that an elimination may add, in the last round
	vivifyShare      int64 // percent of the search's work
}

var defaults = options{
	restartMargin: 1.1, restartInterval: 2, lubyUnit: 1024, firstMode: 1000, rephaseInterval: 1000, decay: 0.95,
	reduceInterval: 300, coreGlue: 2, middleGlue: 6,
	simplifyInterval: 1000, maxOccurrences: 200, maxResolvent: 60, maxGrowth: 16, vivifyShare: 15,
}
