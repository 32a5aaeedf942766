package syntax

import "slices"

// With is f with the declarations of added. One that repeats a name replaces the old one.
func (f *File) With(added *File) *File {
	whole := *f
	paragraphName := func(p *Paragraph) string { return p.Name.Text }
	whole.Sigs = replacing(f.Sigs, added.Sigs, func(s *SigDecl) string { return s.Name.Text })
	whole.Funcs = replacing(f.Funcs, added.Funcs, func(d *FuncDecl) string { return d.Name.Text })
	whole.Facts = replacing(f.Facts, added.Facts, paragraphName)
	whole.Asserts = replacing(f.Asserts, added.Asserts, paragraphName)
	whole.Opens = replacing(f.Opens, added.Opens, func(o *OpenDecl) string { return o.Alias })
	whole.UsesMeta = f.UsesMeta || added.UsesMeta
	return &whole
}

// replacing is old with the items of added, each in the place of the old one of its name, or else at the end.
func replacing[T comparable](old, added []T, name func(T) string) []T {
	all := slices.Clone(old)
	for _, item := range added {
		i := slices.IndexFunc(old, func(other T) bool { return name(item) != "" && name(other) == name(item) })
		if i >= 0 {
			all[i] = item
		} else {
			all = append(all, item)
		}
	}
	return all
}
