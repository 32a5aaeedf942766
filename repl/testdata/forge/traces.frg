#lang forge/temporal
one sig Dial { var at: one Int }
var sig Guest {}

pred counts { Dial.at = 0 and always Dial.at' = (Dial.at = 5 => 0 else add[Dial.at, 1]) }

tooShort: assert counts is unsat
option max_tracelength 6
test expect {
  counts is sat
  { counts implies next_state (Dial.at = 1 and prev_state Dial.at = 0) } is checked
  { counts implies repeat_next_state[3, Dial.at = 3] } is checked
  { eventually Dial.at = 2 } for { Dial = `D  at in `D -> (0 + 1) } is unsat
  { eventually no Guest and eventually some Guest } is sat
  { eventually #Guest != 2 } for exactly 2 Guest is unsat
}
