// A turnstile, as Alloy 4 and 5 wrote it: primes in names, and `before` and `after` as plain names.
open util/ordering[State]

sig Person {}
sig State { inside: set Person }
sig Event { before, after: State, who: Person }

pred enter[s, s': State, p: Person] { p not in s.inside and s'.inside = s.inside + p }

fact { no first.inside }
fact { all s: State - last | one e: Event | e.before = s }
fact { all e: Event | e.after = e.before.next and enter[e.before, e.after, e.who] }

assert NobodyLeaves { all s: State, s': s.nexts | s.inside in s'.inside }
check NobodyLeaves for 4
run { #last.inside = 3 } for 4
