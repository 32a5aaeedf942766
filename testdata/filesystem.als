// A small file system: directories list entries, and each entry names an object.
module filesystem

sig Name {}

abstract sig Object {}
sig File extends Object {}
sig Dir extends Object { entries: set Entry }
one sig Root extends Dir {}

sig Entry { name: Name, object: Object }

fun children: Dir -> Object { entries.object }

fact listings {
  all e: Entry | one entries.e
  all d: Dir, disj a, b: d.entries | a.name != b.name
}

fact tree {
  Object = Root.*children
  no object.Root
  all d: Dir - Root | one object.d
}

fact notBlank {
  some Root.entries
  Name = Entry.name
}

pred nested[d: Dir] { d != Root and some d.children & File }

assert noCycles { no d: Dir | d in d.^children }

// This one is false: a file can have two entries, as with a hard link.
assert oneEntryEach { all o: Object - Root | one object.o }

run nested for 4
check noCycles for 5
check oneEntryEach for 3 expect 1
