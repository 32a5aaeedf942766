#lang forge
-- A relay race: at each leg one runner holds the baton, and hands it to a team-mate who has not run yet.

sig Runner { mates: set Runner }
sig Leg { next: lone Leg, holder: one Runner }

pred teams {
  mates = ~mates
  no r: Runner | r in r.mates
}

pred race {
  teams
  all l: Leg | some l.next implies l.next.holder in l.holder.mates
  all early, late: Leg | reachable[late, early, next] implies late.holder != early.holder
}

pred enoughRunners { #Runner >= #Leg }

inst trio {
  Runner = `Ann + `Bo + `Cy
  `Ann.mates = `Bo
  `Bo.mates = `Ann + `Cy
  `Cy.mates = `Bo
}

threeLegs: run { race } for 3 Leg for { trio next is linear }

test suite for race {
  example solo is race for {
    Runner = `Ann
    Leg = `Only
    no next
  }
  needsRunners: assert enoughRunners is necessary for race for { next is linear }
  test expect {
    boRunsSecond: { race implies Leg.next.holder & next.Leg.holder = `Bo } for 3 Leg for { trio next is linear } is checked
    fourLegs: race for 4 Leg for { trio next is linear } is unsat
  }
}
