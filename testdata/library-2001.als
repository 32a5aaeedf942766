// A lending library, in the notation of 2001.
model Library {
  domain {Book, Member, fixed Subject}
  state {
    partition Reference, Lendable : static Book
    Librarian : fixed Member!
    subject : Book -> static Subject!
    loans (~borrower) : Member? -> Lendable
    sponsor : Member -> Member?
    favourite [Subject] : Member -> Book?
    interests : Member -> Subject
  }

  def interests { all m | m.interests = m.loans.subject }
  inv Sponsored { Member in Librarian.*~sponsor }
  inv NoSelfSponsor { no m | m in m.+sponsor }
  inv OnTopic { all s, m | m.favourite[s].subject in s }
  inv OneLoanEach { all m | sole m.loans }

  cond Free (b: Book!) { b /in Lendable && no b.borrower }
  cond Busy { some Member && all m | some m.loans }

  op Lend (m: Member!, b: Book!) {
    Free (b)
    Book' = Book
    Member' = Member
    m.loans' = m.loans + b
    all x: Member - m | x.loans' = x.loans
    all x | x.sponsor' = x.sponsor
  }

  assert OneBorrower { all b | sole b.borrower }
  assert LendTakes { all m, b | Lend (m, b) -> not Free' (b) }
}

check Lend preserves NoSelfSponsor
check Lend preserves OneLoanEach expect 1
