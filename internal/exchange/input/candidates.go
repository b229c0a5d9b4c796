package input

// IsNamedAsTable reports whether a file's name alone makes it one of a day's tables.
func IsNamedAsTable(path string) bool { return IsDayFile(path) && namedForAny(stem(path)) }
