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

// whileN says that at most N rounds of body, each begun while cond holds, lead from t to t2, where cond fails.
let while0[cond, body, t, t2] { t2 = t and not cond[t2] }
let while1[cond, body, t, t2] { endsAt[cond, t2] and upTo1[cond, body, t, t2] }
let while2[cond, body, t, t2] { endsAt[cond, t2] and upTo2[cond, body, t, t2] }
let while3[cond, body, t, t2] { endsAt[cond, t2] and upTo3[cond, body, t, t2] }
let while4[cond, body, t, t2] { endsAt[cond, t2] and then[upTo3[cond, body], upTo1[cond, body], t, t2] }
let while5[cond, body, t, t2] { endsAt[cond, t2] and then[upTo3[cond, body], upTo2[cond, body], t, t2] }
let while6[cond, body, t, t2] { endsAt[cond, t2] and upTo6[cond, body, t, t2] }
let while7[cond, body, t, t2] { endsAt[cond, t2] and then[upTo6[cond, body], upTo1[cond, body], t, t2] }
let while8[cond, body, t, t2] { endsAt[cond, t2] and then[upTo6[cond, body], upTo2[cond, body], t, t2] }
let while9[cond, body, t, t2] { endsAt[cond, t2] and then[upTo6[cond, body], upTo3[cond, body], t, t2] }

let while = while3

private let endsAt[cond, t] { t in one Time and not cond[t] }

// upToN is a step of at most N rounds, wherever it ends.
private let upTo1[cond, body, t, t2] { t = t2 or cond[t] and body[t, t2] }
private let upTo2[cond, body, t, t2] { some u: Time | upTo1[cond, body, t, u] and upTo1[cond, body, u, t2] }
private let upTo3[cond, body, t, t2] {
  some u, v: Time | upTo1[cond, body, t, u] and upTo1[cond, body, u, v] and upTo1[cond, body, v, t2]
}
private let upTo6[cond, body, t, t2] { then[upTo3[cond, body], upTo3[cond, body], t, t2] }
