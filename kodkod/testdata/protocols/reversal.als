// A right to print travels over a tree. Each host points towards it, and an edge turns round as the right crosses it.
sig Host { var towards: lone Host, var inTransit: set Host }
var sig Printing in Host {}

fun holders: set Host { Host - towards.Host }

pred hand[from, to: Host] {
  from in holders - Printing and to.towards = from
  towards' = towards + from -> to and inTransit' = inTransit + from -> to and Printing' = Printing
}

pred receive[from, to: Host] {
  from -> to in inTransit
  towards' = towards - to -> Host and inTransit' = inTransit - from -> to and Printing' = Printing
}

pred toggle[h: Host] {
  h in holders
  Printing' = (h in Printing implies Printing - h else Printing + h)
  towards' = towards and inTransit' = inTransit
}

fact {
  one holders and no iden & ^towards and no inTransit and no Printing
  always {
    towards' = towards and inTransit' = inTransit and Printing' = Printing or
    some a: Host | toggle[a] or some b: Host | hand[a, b] or receive[a, b]
  }
}

assert onePrinter { always lone Printing }
check onePrinter for 4 but 1.. steps
check onePrinter for 6 but 1.. steps
