package program

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

// A Verdict is what a program concluded.
type Verdict int

const (
	noVerdict Verdict = iota
	Satisfiable
	Unsatisfiable
	Unknown // the program gave up
)

// An Answer is a verdict and, if that is Satisfiable, the value of each variable.
type Answer struct {
	Verdict Verdict
	Model   []bool // variables that the program left out are false
}

var (
	// competitionVerdicts follow "s" in the SAT competition's format.
	competitionVerdicts = map[string]Verdict{
		"SATISFIABLE": Satisfiable, "UNSATISFIABLE": Unsatisfiable, "UNKNOWN": Unknown, "INDETERMINATE": Unknown,
	}
	// bareVerdicts are whole lines: those of MiniSat's result file and output, and CaDiCaL's at a limit.
	bareVerdicts = map[string]Verdict{
		"SAT": Satisfiable, "UNSAT": Unsatisfiable, "INDET": Unknown,
		"SATISFIABLE": Satisfiable, "UNSATISFIABLE": Unsatisfiable, "INDETERMINATE": Unknown,
		"c UNKNOWN": Unknown,
	}
	exitStatusVerdicts = map[int]Verdict{10: Satisfiable, 20: Unsatisfiable}
)

var errNoModel = errors.New("it printed no model")

// An output collects what a program wrote to standard output and to its result file.
type output struct {
	variables    int
	isResultFile bool

	verdict Verdict // from an "s" line or the result file
	bare    Verdict // the last on standard output, which might be mere logging
	model   []bool  // nil if no line had values
}

// read takes the lines with a verdict or with values, and skips all others. Its errors mention origin.
func (o *output) read(r io.Reader, origin string) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, 1<<20+16*o.variables) // a whole model may be on one line
	previous := ""
	for number := 1; lines.Scan(); number++ {
		line := strings.TrimSpace(lines.Text())
		if err := o.readLine(line, previous); err != nil {
			return fmt.Errorf("line %d of its %s: %w", number, origin, err)
		}
		previous = line
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("its %s cannot be read: %w", origin, err)
	}
	return nil
}

func (o *output) readLine(line, previous string) error {
	words := strings.Fields(line)
	switch {
	case len(words) == 0:
	case words[0] == "s":
		text := strings.Join(words[1:], " ")
		if competitionVerdicts[text] == noVerdict {
			return fmt.Errorf("%.40q is no verdict", text)
		}
		return o.setVerdict(competitionVerdicts[text])
	case words[0] == "v":
		return o.readValues(words[1:])
	case bareVerdicts[line] != noVerdict:
		o.bare = bareVerdicts[line]
	case (previous == "SAT" || o.isResultFile) && isModelLine(words): // Glucose writes no "SAT" before it
		return o.readValues(words)
	}
	return nil
}

// isModelLine reports whether words are numbers that end in 0, as the model in a result file is.
func isModelLine(words []string) bool {
	for _, word := range words {
		if _, err := strconv.Atoi(word); err != nil {
			return false
		}
	}
	return words[len(words)-1] == "0"
}

func (o *output) setVerdict(verdict Verdict) error {
	if o.verdict != noVerdict && o.verdict != verdict {
		return errors.New("a second verdict contradicts the first")
	}
	o.verdict = verdict
	return nil
}

func (o *output) readValues(words []string) error {
	if o.model == nil {
		o.model = make([]bool, o.variables)
	}
	for _, word := range words {
		n, err := strconv.Atoi(word)
		if err != nil || n < -o.variables || n > o.variables {
			return fmt.Errorf("%.40q is no literal of the problem", word)
		}
		if n != 0 {
			o.model[max(n, -n)-1] = n > 0
		}
	}
	return nil
}

// readResultFile adds what is in the result file, which is empty if the program has not used it.
func (o *output) readResultFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	result := output{variables: o.variables, isResultFile: true}
	if err := result.read(file, "result file"); err != nil {
		return err
	}
	if result.model != nil {
		o.model = result.model
	}
	if verdict := cmp.Or(result.verdict, result.bare); verdict != noVerdict {
		return o.setVerdict(verdict)
	}
	return nil
}

// answer checks the output against the way in which the program ended: its exit status, and the error of running it.
func (o *output) answer(status int, runErr error) (Answer, error) {
	byStatus := exitStatusVerdicts[status]
	verdict := o.verdict
	if verdict == noVerdict && (o.bare == byStatus || o.bare == Unknown) {
		verdict = o.bare
	}
	switch {
	case verdict == Unknown && byStatus == noVerdict: // programs that give up exit with all kinds of status
		return Answer{Verdict: Unknown}, nil
	case status != 0 && byStatus == noVerdict:
		return Answer{}, runErr
	case verdict == noVerdict:
		return Answer{}, errors.New(`it printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
	case status != 0 && verdict != byStatus:
		return Answer{}, fmt.Errorf("exit status %d contradicts its verdict", status)
	case verdict == Satisfiable && o.model == nil:
		return Answer{}, errNoModel
	case verdict == Unsatisfiable && o.model != nil:
		return Answer{}, errors.New("it printed a model, and that there is none")
	}
	return Answer{Verdict: verdict, Model: o.model}, nil
}
