// Seat guests along a bench so that no rivals are neighbours, within a budget.
module seating

open util/ordering[Seat]

enum Dish { Soup, Pie, Roast }

sig Seat {}
sig Guest { seat: disj Seat, rivals: set Guest - this, dish: Dish }

fun price: Dish -> Int { Soup -> 1 + Pie -> 2 + Roast -> 4 }
fun bill: Int { sum g: Guest | g.dish.price }
fun neighbours[g: Guest]: set Guest { seat.(g.seat.(next + prev)) }

fact { rivals = ~rivals }

pred peaceful { all g: Guest | no g.rivals & g.neighbours }

run dinner {
  peaceful
  all g: Guest | some g.rivals
  Guest.dish = Dish and bill =< 9
} for exactly 4 Guest, 4 Seat, 6 Int

// With three on the bench, the one in the middle can have no rival.
check middle { peaceful implies no (seat.(first.next)).rivals } for exactly 3 Guest, 3 Seat
