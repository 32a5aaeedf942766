// A relay team, in the spelling of Alloy 3.
sig Leg {}
sig Runner { passesTo: option Runner }
sig Team { runners: set Runner, order: Leg !->! runners }

fun receivers(r: Runner): set Runner { r.^passesTo }
pred Leads(r: Runner, t: Team) { t.runners = r + receivers(r) }

fact { no r: Runner | r in receivers(r) }

assert OneLeader { all t: Team, r, r': Runner | Leads(r, t) and Leads(r', t) => r = r' }
check OneLeader for 4
run Leads for 3
