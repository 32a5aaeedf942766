// A collector marks objects while the program changes their fields, behind a write barrier.
sig Object { var points: set Object }
one sig Root in Object {}
var sig Grey, Black, Freed in Object {}

fun live: set Object { Root.*points }

pred link[a, b: Object] {
  a + b in live
  points' = points + a -> b and Grey' = Grey + (a in Black implies b - Black else none)
  Black' = Black and Freed' = Freed
}

pred unlink[a, b: Object] { points' = points - a -> b and Grey' = Grey and Black' = Black and Freed' = Freed }

pred scan[o: Object] {
  o in Grey
  Black' = Black + o and Grey' = Grey + o.points - Black - o and points' = points and Freed' = Freed
}

pred sweep { no Grey and Freed' = Object - Black and Grey' = Root and no Black' and points' = points }

fact {
  Grey = Root and no Black + Freed
  always {
    sweep or points' = points and Grey' = Grey and Black' = Black and Freed' = Freed or
    some a: Object | scan[a] or some b: Object | link[a, b] or unlink[a, b]
  }
}

assert nothingLiveIsFreed { always no live & Freed }
check nothingLiveIsFreed for 4 but 1.. steps
check nothingLiveIsFreed for 5 but 1.. steps
