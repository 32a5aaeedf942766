// Macros for state that changes over the ordered atoms of Time, as was usual before `var`.
module util/time

open util/ordering[Time]

sig Time {}

// Bounds for a field that holds one x at each time, or any number.
let dynamic[x] = x one -> Time
let dynamicSet[x] = x -> Time

// A step is a predicate or macro that takes a start and an end.
let then[a, b, t, t2] { some between: Time | a[t, between] and b[between, t2] }

// whileN repeats the step body, at most N times, for as long as cond holds at the time reached.
let while0[cond, body, t, t2] { t = t2 and not cond[t] }
let while1[cond, body, t, t2] { cond[t] implies then[body, while0[cond, body], t, t2] else t = t2 }
let while2[cond, body, t, t2] { cond[t] implies then[body, while1[cond, body], t, t2] else t = t2 }
let while3[cond, body, t, t2] { cond[t] implies then[body, while2[cond, body], t, t2] else t = t2 }
let while4[cond, body, t, t2] { cond[t] implies then[body, while3[cond, body], t, t2] else t = t2 }
let while5[cond, body, t, t2] { cond[t] implies then[body, while4[cond, body], t, t2] else t = t2 }
let while6[cond, body, t, t2] { cond[t] implies then[body, while5[cond, body], t, t2] else t = t2 }
let while7[cond, body, t, t2] { cond[t] implies then[body, while6[cond, body], t, t2] else t = t2 }
let while8[cond, body, t, t2] { cond[t] implies then[body, while7[cond, body], t, t2] else t = t2 }
let while9[cond, body, t, t2] { cond[t] implies then[body, while8[cond, body], t, t2] else t = t2 }

let while = while3
