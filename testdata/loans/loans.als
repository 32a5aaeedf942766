-- Readers borrow books, with time as an ordered signature. loans.thm is the model's theme.
open util/ordering[Day]

sig Day {}
sig Shelf {}
sig Book { home: one Shelf }
sig Reader { holds: Book -> Day }

fun onLoan: Book -> Day { Reader.holds }

pred lend[d, e: Day, r: Reader, b: Book] { b not in onLoan.d and holds.e = holds.d + r->b }
pred takeBack[d, e: Day, r: Reader, b: Book] { r->b in holds.d and holds.e = holds.d - r->b }

fact days {
  no holds.first
  all d: Day - last | some r: Reader, b: Book | lend[d, d.next, r, b] or takeBack[d, d.next, r, b]
}

run passedOn { no r: Reader | no r.holds } for 4 Day, exactly 2 Reader, exactly 1 Book, 1 Shelf
