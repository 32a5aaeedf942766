package batch

import (
	"encoding/xml"
	"fmt"
	"slices"
	"time"

	"assay/repl/internal/console"
)

// These types are the JUnit XML that CI services display: a suite for each file, and a case for each command.

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitTotals
	Cases []junitCase `xml:"testcase"`
}

type junitTotals struct {
	Tests    int     `xml:"tests,attr"`
	Failures int     `xml:"failures,attr"`
	Errors   int     `xml:"errors,attr"`
	Time     seconds `xml:"time,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr"`
	Time    seconds       `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"` // it came out the other way
	Error   *junitProblem `xml:"error"`   // it has no verdict
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

type seconds time.Duration

func (s seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", time.Duration(s).Seconds()), nil
}

func (t *junitTotals) add(c junitCase) {
	t.Tests++
	t.Time += c.Time
	if c.Failure != nil {
		t.Failures++
	}
	if c.Error != nil {
		t.Errors++
	}
}

func (t *tally) junit() ([]byte, error) {
	var report junitReport
	suites := map[string]*junitSuite{}
	uses := map[[2]string]int{} // of each name in each file
	for _, r := range slices.Concat(t.unloaded, t.results) {
		if suites[r.file] == nil {
			suites[r.file] = &junitSuite{Name: r.file}
			report.Suites = append(report.Suites, suites[r.file])
		}
		c := caseOf(r)
		key := [2]string{r.file, r.name}
		uses[key]++
		if uses[key] > 1 { // services merge cases that have one name
			c.Name += fmt.Sprintf(" (%d)", uses[key])
		}
		suites[r.file].Cases = append(suites[r.file].Cases, c)
		suites[r.file].add(c)
		report.add(c)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	return slices.Concat([]byte(xml.Header), text, []byte("\n")), err
}

func caseOf(r result) junitCase {
	c := junitCase{Name: r.name, Class: r.file, File: r.file, Time: seconds(r.elapsed)}
	problem := &junitProblem{Message: r.message, Details: r.details}
	switch r.status {
	case console.OK:
	case console.Unexpected:
		c.Failure = problem
	default:
		c.Error = problem
	}
	return c
}
