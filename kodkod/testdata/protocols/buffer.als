// A ring buffer whose writer and reader share nothing but a count.
open util/ordering[Slot]

sig Slot {}
var sig Full in Slot {}
var one sig Head, Tail in Slot {}
one sig Buffer { var used: Int }

fun following[s: Slot]: Slot { s = last implies first else s.next }

pred put {
  Buffer.used < #Slot
  Full' = Full + Head and Head' = following[Head] and Tail' = Tail and Buffer.used' = plus[Buffer.used, 1]
}

pred take {
  Buffer.used > 0
  Full' = Full - Tail and Tail' = following[Tail] and Head' = Head and Buffer.used' = minus[Buffer.used, 1]
}

fact {
  no Full and Head = Tail and Buffer.used = 0
  always (put or take or Full' = Full and Head' = Head and Tail' = Tail and used' = used)
}

assert neverOverwrites { always (Buffer.used < #Slot implies Head not in Full) }
check neverOverwrites for 4 Slot, 1.. steps
check neverOverwrites for 7 Slot, 1.. steps
