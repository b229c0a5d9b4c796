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

// layers lists the folders from the lowest up. Each stands for all that is beneath it too, and may
// import only itself and those in earlier rows. docs/architecture.md shows the same.
var layers = []string{
	"internal/allot internal/timetable",
	"model internal/files internal/flow internal/memory internal/panics internal/turns",
	"internal/fit internal/testday internal/words",
	"internal/sizing",
	"solve internal/chart internal/reasons internal/stress",
	"internal/forecast internal/settings",
	"internal/handout internal/input internal/rules",
	"scenarios internal/generate",
	"internal/bench internal/sweep",
	"ui internal/study",
	"internal/server",
	"internal/cli",
	".",
}

// layerOf finds the listed folder that holds dir. Its row is -1 where there is none.
func layerOf(dir string) (folder string, row int) {
	for row, folders := range layers {
		for folder := range strings.FieldsSeq(folders) {
			if dir == folder || strings.HasPrefix(dir, folder+"/") {
				return folder, row
			}
		}
	}
	return dir, -1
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
	eachSource(t, func(name string, _ *ast.File, imports []string) {
		own, row := layerOf(path.Dir(name))
		if row < 0 {
			t.Errorf("%s is in no layer: add its folder to layers", name)
			return
		}
		for _, dir := range imports {
			if other, itsRow := layerOf(dir); other != own && itsRow >= row {
				t.Errorf("%s imports %s, which is not in a lower layer", name, dir)
			}
		}
	})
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
