// Explicit time: an ordered signature, and macros for fields that vary with it and for steps through it.
// A step is a predicate or macro whose last two arguments are the times before and after.
module util/time

open util/ordering[Time]

sig Time {}

// Field types: one x at each time, and any number of them.
let dynamic[x] = x one -> Time
let dynamicSet[x] = x -> Time

// Step a, then step b.
let then[a, b, t, t2] { some between: Time | a[t, between] and b[between, t2] }

// whileN repeats body until cond fails, which must happen within N rounds.
let while0[cond, body, t, t2] { not cond[t] and t = t2 }
let while1[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while0[cond, body, u, t2] }
let while2[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while1[cond, body, u, t2] }
let while3[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while2[cond, body, u, t2] }
let while4[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while3[cond, body, u, t2] }
let while5[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while4[cond, body, u, t2] }
let while6[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while5[cond, body, u, t2] }
let while7[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while6[cond, body, u, t2] }
let while8[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while7[cond, body, u, t2] }
let while9[cond, body, t, t2] { some u: Time | (cond[t] => body[t, u] else t = u) and while8[cond, body, u, t2] }

let while = while3
