// Servers win a term by the votes of a majority, and each votes once in a term.
open util/ordering[Term]

sig Term {}
sig Server { var term: one Term, var ballot: Term -> lone Server, var won: set Term }

pred advance[s: Server, t: Term] {
  lt[s.term, t]
  term' = term ++ s -> t and ballot' = ballot and won' = won
}

pred vote[s, candidate: Server] {
  s.term = candidate.term and no s.ballot[s.term]
  ballot' = ballot + s -> s.term -> candidate and term' = term and won' = won
}

pred win[s: Server] {
  let voters = ballot.s.(s.term) | #voters > #(Server - voters)
  won' = won + s -> s.term and term' = term and ballot' = ballot
}

fact {
  Server.term = first and no ballot and no won
  always {
    term' = term and ballot' = ballot and won' = won or
    some s: Server | win[s] or (some t: Term | advance[s, t]) or some c: Server | vote[s, c]
  }
}

assert oneWinnerInATerm { always all t: Term | lone won.t }
check oneWinnerInATerm for 3 Server, 3 Term, 1.. steps
check oneWinnerInATerm for 4 Server, 2 Term, 1.. steps
