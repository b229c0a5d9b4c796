package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/drayplan/drayplan/"

// Each list holds folders from the lowest up. A folder stands for all that is beneath it, and imports
// no folder that comes later in its list. docs/architecture.md shows the same.
var (
	moduleLayers = strings.Fields(`internal/base model internal/testday internal/display internal/analysis solve internal/settings
		internal/preselect internal/exchange scenarios internal/experiment ui internal/app`)
	solverLayers    = strings.Fields("vector flat prove pricing search job classic engine")
	workbenchLayers = strings.Fields("kit state panes actions shell devtools")
)

// layerOf gives the place of the folder that holds dir, or -1 where none does.
func layerOf(layers []string, dir string) int {
	return slices.IndexFunc(layers, func(folder string) bool { return strings.HasPrefix(dir+"/", folder+"/") })
}

// eachSource visits every Go file but the tests, with the module's own packages that it imports.
func eachSource(t *testing.T, visit func(name string, file *ast.File, imports []string)) {
	t.Helper()
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		var imports []string
		for _, spec := range file.Imports {
			if dir, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours {
				imports = append(imports, dir)
			}
		}
		visit(filepath.ToSlash(name), file, imports)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointOneWay(t *testing.T) {
	for root, layers := range map[string][]string{"": moduleLayers, "solve/internal/": solverLayers, "ui/internal/": workbenchLayers} {
		eachSource(t, func(name string, _ *ast.File, imports []string) {
			dir, within := strings.CutPrefix(path.Dir(name), root)
			if !within || dir == "." {
				return
			}
			own := layerOf(layers, dir)
			if own < 0 {
				t.Errorf("%s is in no layer: move it into one of %v", name, layers)
				return
			}
			for _, imported := range imports {
				if other, within := strings.CutPrefix(imported, root); within && layerOf(layers, other) > own {
					t.Errorf("%s imports %s, which is in a higher layer", name, imported)
				}
			}
		})
	}
}

func TestOtherModulesCanNameEveryExportedType(t *testing.T) {
	eachSource(t, func(name string, file *ast.File, imports []string) {
		if strings.Contains(name, "internal/") {
			return
		}
		var inspect func(ast.Node) bool
		inspect = func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				if node.Name.IsExported() && (node.Recv == nil || exportsReceiver(node)) {
					ast.Inspect(node.Type, inspect)
				}
				return false
			case *ast.TypeSpec:
				_, renames := node.Type.(*ast.SelectorExpr)
				return node.Name.IsExported() && !renames
			case *ast.StructType:
				for _, field := range node.Fields.List {
					if field.Names == nil || slices.ContainsFunc(field.Names, (*ast.Ident).IsExported) {
						ast.Inspect(field.Type, inspect)
					}
				}
				return false
			case *ast.ValueSpec:
				return false
			case *ast.SelectorExpr:
				for _, dir := range imports {
					if from, _ := node.X.(*ast.Ident); strings.Contains(dir, "internal/") && path.Base(dir) == from.String() {
						t.Errorf("%s exports %s.%s, which only this module can name: give it an alias", name, from, node.Sel)
					}
				}
			}
			return true
		}
		ast.Inspect(file, inspect)
	})
}

func exportsReceiver(method *ast.FuncDecl) bool {
	receiver := method.Recv.List[0].Type
	if pointer, is := receiver.(*ast.StarExpr); is {
		receiver = pointer.X
	}
	name, plain := receiver.(*ast.Ident)
	return !plain || name.IsExported()
}
