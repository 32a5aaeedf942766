package sat

type truth int8

const (
	isFalse truth = -1
	unset   truth = 0
	isTrue  truth = 1
)

// An assignment says how a variable got its value. At level 0 the reason means nothing.
type assignment struct {
	level  int32
	reason ref
}

type partialModel struct {
	values      []truth // by literal
	assignments []assignment
	trail       []Lit   // has room for every variable
	levels      []int32 // where on the trail each level starts
	propagated  int
}

func (m *partialModel) level() int { return len(m.levels) }

func (m *partialModel) levelOf(l Lit) int { return int(m.assignments[l.Var()].level) }

// isFixed reports whether l has a value for good.
func (m *partialModel) isFixed(l Lit) bool { return m.values[l] != unset && m.levelOf(l) == 0 }

// decide opens a level, which is empty if l already holds.
func (m *partialModel) decide(l Lit) {
	if m.levels = append(m.levels, int32(len(m.trail))); m.values[l] == unset {
		m.assign(l, noRef)
	}
}

func (m *partialModel) assign(l Lit, reason ref) {
	m.values[l], m.values[l^1] = isTrue, isFalse
	m.assignments[l>>1] = assignment{int32(len(m.levels)), reason}
	n := len(m.trail)
	m.trail = m.trail[:n+1]
	m.trail[n] = l
}

// fix makes l hold for good. It needs level 0.
func (s *solver) fix(l Lit) {
	if s.values[l] == unset {
		s.assign(l, noRef)
	}
	s.refuted = s.refuted || s.values[l] == isFalse
}

func (s *solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	start := int(s.levels[level])
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unset, unset
		if !s.probing {
			s.saved[l.Var()] = phaseOf(l)
			s.order.release(l.Var())
		}
	}
	s.trail, s.levels, s.propagated = s.trail[:start], s.levels[:level], min(s.propagated, start)
}
