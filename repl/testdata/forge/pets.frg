#lang forge
sig Person { boss: lone Person, pets: set Pet }
sig Pet {}
sig Dog, Cat extends Pet {}
one sig Vet { sees: set Pet }

-- A file that opens this one does not run it.
assert false is sat
