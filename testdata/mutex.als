// A lock that is handed from client to client in the order in which they asked.
module mutex

sig Client { var behind: set Client }  // those who asked earlier, and still wait
var sig Waiting, Holding in Client {}

pred request[c: Client] {
  c not in Waiting + Holding
  Waiting' = Waiting + c
  behind' = behind + c -> Waiting
  Holding' = Holding
}

pred acquire[c: Client] {
  c in Waiting and no c.behind and no Holding
  Holding' = c
  Waiting' = Waiting - c
  behind' = behind - Client -> c
}

pred release[c: Client] {
  c in Holding
  no Holding'
  Waiting' = Waiting and behind' = behind
}

pred idle { Waiting' = Waiting and Holding' = Holding and behind' = behind }

fact protocol {
  no Waiting + Holding and no behind
  always (idle or some c: Client | request[c] or acquire[c] or release[c])
}

// The lock does not stay with one holder, or stay free while someone waits.
pred fair {
  always eventually no Holding
  always (some Waiting implies eventually some Holding)
}

pred everyoneIsServed { all c: Waiting | eventually c in Holding }

run handOver { all c: Client | eventually c in Holding } for exactly 2 Client

check exclusive { always lone Holding } for 3
check askedFirst { always all c: Holding | once c in Waiting } for 3
check starves { always everyoneIsServed } for 3 expect 1
check served { fair implies always everyoneIsServed } for 3 but 8 steps
