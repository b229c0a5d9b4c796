package value

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// Gap says whether a cell stands for no value.
type Gap int

// The gaps.
const (
	NoGap Gap = iota
	// Blank is empty, or a dash or a word that says so.
	Blank
	// Unavailable is a value that was looked for and not found: #N/A, or TBA.
	Unavailable
	// Broken is a spreadsheet's error, such as #REF!.
	Broken
)

var spreadsheetError = regexp.MustCompile(`^(#[\pL/0_¡¿]+[!?]|###+|#name|err:\d+)$`)

// GapIn classifies a cell.
func GapIn(s string) Gap {
	if s == "" {
		return Blank
	}
	const longestGap = 24
	if c := s[0]; len(s) > longestGap || c < utf8.RuneSelf && strings.IndexByte(`-(\#<?nNtTeE`, c) < 0 {
		return NoGap
	}
	switch s = text.Fold(s); s {
	case "-", "--", "---", "null", "(null)", `\n`, "nil", "none", "(blank)":
		return Blank
	case "#n/a", "#na", "#nv", "#n/d", "#n/b", "#н/д", "n/a", "n.a.", "na", "<na>", "tba", "tbc", "tbd", "?":
		return Unavailable
	}
	if (s[0] == '#' || s[0] == 'e') && spreadsheetError.MatchString(s) {
		return Broken
	}
	return NoGap
}

// Flag is a yes or a no that may be unstated.
type Flag int

// The flags.
const (
	Unstated Flag = iota
	Yes
	No
)

// YesOrNo reads the key of a cell that may say yes or no.
func YesOrNo(key string) Flag {
	switch key {
	case "y", "yes", "true", "t", "1", "x", "j", "ja", "oui", "si", "wahr", "vrai", "waar":
		return Yes
	case "n", "no", "false", "0", "nein", "nee", "non", "falsch", "faux", "onwaar":
		return No
	}
	return Unstated
}

var (
	ladenWord = regexp.MustCompile(`^(laden|full|loaded|ldn|fcl|lcl|voll|vol|plein|lleno)$`)
	emptyWord = regexp.MustCompile(`^(empty|empties|mt|mty|emt|unladen|leer|leeg|vide|vacio|repo|reposition|repositioning|dehire)$`)
	hazard    = regexp.MustCompile(`^(dg|dgr|dangerous|haz|hazmat|hazardous|imdg|imo|adr|gefahrgut)(goods|cargo)?$|^(class|imdg|imo|` +
		`adr|dg)*[1-9][1-6]?[a-s]?$|^un\d{4}$`)
	harmless = regexp.MustCompile(`^(normal|general|gen|gp|(non|not?)(dg|dangerous|haz|hazmat|hazardous))(goods|cargo)?$`)
)

// ParseLaden reads a column that says whether the container is laden. Where yesIsEmpty, the
// column's header asks the opposite.
func ParseLaden(s string, yesIsEmpty bool) (Flag, error) {
	key := text.Key(s)
	switch flag := YesOrNo(key); {
	case key == "f" || key == "l" || ladenWord.MatchString(key):
		return Yes, nil
	case key == "e" || emptyWord.MatchString(key):
		return No, nil
	case flag == Unstated:
		return Unstated, &Error{"does not say whether the container is laden", "write laden or empty"}
	case yesIsEmpty:
		return Yes + No - flag, nil
	default:
		return flag, nil
	}
}

// ParseDangerous reads yes or no, a hazard class, or a UN number.
func ParseDangerous(s string) (Flag, error) {
	key := text.Key(s)
	switch flag := YesOrNo(key); {
	case flag != Unstated:
		return flag, nil
	case key == "f" || key == "00" || key == "0000" || harmless.MatchString(key):
		return No, nil
	case hazard.MatchString(key) || isUNNumber(s):
		return Yes, nil
	}
	return Unstated, &Error{"does not say whether the goods are dangerous", "write yes or no"}
}

// Job is what the words of an order's type say.
type Job struct {
	// Code is set by T1 to T7.
	Code             model.OrderType
	Import, Export   bool
	Laden, Dangerous Flag
}

var (
	typeCode      = regexp.MustCompile(`^(?:t|type)?(\d+)$`)
	saysHarmless  = regexp.MustCompile(`\b(non|not?) ?(dg|dangerous|haz\w*)\b`)
	saysDangerous = regexp.MustCompile(`\b(dg|dgr|dangerous|haz|hazmat|hazardous|imdg|imo|adr|class ?([1-9]|two))\b`)
)

// ParseJob reads T1 to T7, or words such as "import", "empty export" and "DG export".
// Words that it does not know give the zero Job.
func ParseJob(s string) (Job, error) {
	var job Job
	words := text.Words(s)
	if m := typeCode.FindStringSubmatch(strings.Join(words, "")); m != nil {
		if len(m[1]) != 1 || m[1] < "1" || m[1] > "7" {
			return job, &Error{"is not a type", "write T1 to T7, or import, export or empty"}
		}
		return Job{Code: model.OrderType("T" + m[1])}, nil
	}
	for _, word := range words {
		switch {
		case len(word) == 2 && "t1" <= word && word <= "t7":
			job.Code = model.OrderType(strings.ToUpper(word))
		case strings.HasPrefix(word, "import"), word == "imp", word == "inbound", word == "i" && len(words) == 1:
			job.Import = true
		case strings.HasPrefix(word, "export"), word == "exp", word == "outbound":
			job.Export = true
		case emptyWord.MatchString(word):
			job.Laden = No
		case ladenWord.MatchString(word):
			job.Laden = Yes
		}
	}
	if job.Import && job.Export {
		return Job{}, &Error{"is both an import and an export", "give each move a row of its own"}
	}
	if phrase := strings.Join(words, " "); saysHarmless.MatchString(phrase) {
		job.Dangerous = No
	} else if saysDangerous.MatchString(phrase) {
		job.Dangerous = Yes
	}
	return job, nil
}

// ParseSiteKind is empty for a word that it does not know.
func ParseSiteKind(s string) model.SiteKind {
	switch text.Key(s) {
	case "port", "seaport", "terminal", "portterminal", "marineterminal", "containerterminal", "quay", "wharf", "hafen":
		return model.Port
	case "warehouse", "customer", "client", "shipper", "consignee", "factory", "plant", "dc", "distributioncentre", "distributioncenter",
		"lager", "kunde":
		return model.Warehouse
	case "depot", "emptydepot", "containerdepot", "containeryard", "emptypark", "containerpark", "emptyyard", "icd":
		return model.Depot
	case "traileryard", "trailerpark", "trailerexchange", "trailerexchangepoint", "chassisyard", "chassispool", "chassisdepot":
		return model.TrailerYard
	case "garage", "base", "home", "homebase", "truckyard", "truckpark":
		return model.Garage
	}
	return ""
}
