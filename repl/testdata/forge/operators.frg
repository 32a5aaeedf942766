#lang forge
open util/sequences

sig Town { road: set Town, rail: lone Town, toll: pfunc Town -> Int }
one sig Tour { stops: set Int -> Town, fare: func Town -> Int }
sig String, steps {}
sig Odd, Even extends Int {}

-- The declared type is wrong, which Forge does not mind.
pred leads[link: Town, from: Town] { some from.link }

test expect {
  { true xor false and false } is checked
  { true or true xor true } is checked
  { false implies false implies false } is checked
  { Town ni Town.road and Town.road !ni Int } is checked
  { add[1, 2, 3] = 6 subtract[1, 2, 3] = -4 multiply[2, -2] = -4 divide[7, 2] = 3 remainder[7, 2] = 1 } is checked
  { abs[-3] = 3 sign[-3] = -1 max[1 + 5] = 5 min[1 + 5] = 1 max[none] = 0 sum[1 + 2] = 3 2.succ = sing[3] } is checked
  { 1 = 1
    -1 < 0 } is checked
  { all a, b: Town | reachable[a, b, road, rail] iff a in b.^(road + rail) } is checked
  { some disj a: Town, b: Town | a = b } is unsat
  { all disj a: Town, b: Town | a != b } is checked
  { all t: Town | one Tour.fare[t] and (all u: Town | lone t.toll[u]) } is checked
  { some t: Town | no t.toll } is sat
  { #String = 2 and #steps = 5 } for 5 steps is sat
  { some Odd & Even } is unsat
  { some t: Town | leads[road, t] and no t.rail } is sat
  { all add: Town | add in Town } is checked
  { isSeqOf[Tour.stops, Town] and #Tour.stops = 2 implies
    seqLast[Tour.stops] = seqFirst[seqRest[Tour.stops]] and inds[Tour.stops] = 0 + 1 } is checked
  { isSeqOf[Tour.stops, Town] hasDups[Tour.stops] #Tour.stops = 2 #elems[Tour.stops] = 2 } is unsat
}

expect { switchedOff: false is sat }

wraps: assert { add[7, 1] = -8 } is sat
option no_overflow true
forbids: assert { add[7, 1] = -8 } is unsat
