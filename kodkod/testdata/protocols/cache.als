// Caches keep copies of one line of memory coherent, through a directory that serves one request at a time.
sig Cache {}
var sig Reading, Writing, Listed, Asking, ToldToDrop, Dropped in Cache {}
var lone sig Served in Cache {}
var lone sig Owner in Cache {}

pred keepsCopies { Reading' = Reading and Writing' = Writing }
pred keepsDirectory { Listed' = Listed and Owner' = Owner and Served' = Served }
pred keepsMessages { Asking' = Asking and ToldToDrop' = ToldToDrop and Dropped' = Dropped }

pred ask[c: Cache] {
  c not in Writing + Served
  Asking' = Asking + c and ToldToDrop' = ToldToDrop and Dropped' = Dropped
  keepsCopies and keepsDirectory
}

pred share[c: Cache] {
  c in Asking and no Served + Owner
  Reading' = Reading + c and Writing' = Writing
  Listed' = Listed + c and no Owner' + Served'
  Asking' = Asking - c and ToldToDrop' = ToldToDrop and Dropped' = Dropped
}

pred recall[c: Cache] {
  c in Asking and no Served
  Served' = c and Listed' = Listed and Owner' = Owner
  Asking' = Asking - c and ToldToDrop' = Listed and Dropped' = Dropped
  keepsCopies
}

pred drop[c: Cache] {
  c in ToldToDrop
  Reading' = Reading - c and Writing' = Writing - c
  Asking' = Asking and ToldToDrop' = ToldToDrop - c and Dropped' = Dropped + c
  keepsDirectory
}

pred strike[c: Cache] {
  c in Dropped
  Listed' = Listed - c and Owner' = Owner - c and Served' = Served
  Asking' = Asking and ToldToDrop' = ToldToDrop and Dropped' = Dropped - c
  keepsCopies
}

pred grant {
  some Served and no Listed
  Writing' = Writing + Served and Reading' = Reading
  Listed' = Served and Owner' = Served and no Served'
  keepsMessages
}

fact {
  no Reading + Writing + Listed + Asking + ToldToDrop + Dropped + Served + Owner
  always {
    grant or keepsCopies and keepsDirectory and keepsMessages or
    some c: Cache | ask[c] or share[c] or recall[c] or drop[c] or strike[c]
  }
}

assert coherent { always (lone Writing and (some Writing implies no Reading)) }
check coherent for 4 but 1.. steps
check coherent for 8 but 1.. steps
