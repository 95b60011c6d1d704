// Command apilist prints the exported API, one sorted line for each feature. CI
// compares it with api.txt.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"log"
	"slices"
	"strings"
)

const module = "github.com/quatmat/quatmat"

func main() {
	var lines []string
	sources := importer.ForCompiler(token.NewFileSet(), "source", nil)
	for _, path := range []string{module, module + "/scalar"} {
		pkg, err := sources.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			for _, line := range features(pkg.Scope().Lookup(name)) {
				lines = append(lines, pkg.Name()+": "+line)
			}
		}
	}
	slices.Sort(lines)
	fmt.Println(strings.Join(lines, "\n"))
}

func features(object types.Object) (lines []string) {
	if !object.Exported() {
		return nil
	}
	line := types.ObjectString(object, func(p *types.Package) string {
		if p == object.Pkg() {
			return ""
		}
		return p.Name()
	})
	switch object := object.(type) {
	case *types.Const:
		line += " = " + object.Val().String()
	case *types.TypeName:
		if named, ok := object.Type().(*types.Named); ok && !object.IsAlias() {
			if s, ok := named.Underlying().(*types.Struct); ok && !hasExportedField(s) {
				line = "type " + object.Name() + " struct"
			}
			for i := range named.NumMethods() {
				lines = append(lines, features(named.Method(i))...)
			}
		}
	}
	return append(lines, line)
}

func hasExportedField(s *types.Struct) bool {
	for i := range s.NumFields() {
		if s.Field(i).Exported() {
			return true
		}
	}
	return false
}
