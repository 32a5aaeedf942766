#lang forge
open "pets.frg"

inst pair { Person = `Ida + `Jo }

pred firstLeads { `Person0 in Person.boss }
pred ledByFirst[p: Person] { firstLeads and p.boss = `Person0 }

test expect generatedAtoms {
  { `Person0 != `Person1 and Person = `Person0 + `Person1 } for exactly 2 Person is checked
  { Vet = `Vet0 and `Dog1 in Dog and `Pet0 not in Dog } for exactly 2 Dog is checked
  { Person in `Person0 + `Person1 and one `Person1 } for 2 Person is checked
  { `Person0 not in Person and one Person } for 2 Person is sat
  { `Person0 not in Person and #Person = 2 } for 2 Person is unsat
  { `Person0 in univ iff `Person0 in Person } is checked
  { `A not in Person and `B not in Person and `A != `B } for { Person in `A + `B  boss in `A -> `B } is sat
  { `A not in Person } for { Person in `A + `B } is sat
  { some boss } for 2 Person for { no `Person0.boss  no `Person1.boss } is unsat
  { `Person0.boss = `Person1 and no `Person3.boss } for { boss is linear } is checked
  { some p: Person | ledByFirst[p] } is sat
  { firstLeads } for { Person = `Ida + `Person0  boss = `Person0 -> `Ida } is unsat
}

test expect combinedBounds {
  { one boss } for { pair  boss in Person -> Person  boss ni `Ida -> `Jo  boss in `Ida -> Person } is checked
  { some boss } for { pair  boss ni none } is sat
}
